// One argument of lexer<...> or regex<...>: a builder (builders.hpp) or a string literal, flattened into two
// arrays.
//
// GCC prints every argument in full wherever a message names the lexer. A builder's nested types take some
// 500 bytes to print, and this form about 100.
#pragma once

#include <cstddef>
#include <utility>

#include "ctlex/detail/grammar/builders.hpp"

namespace ctlex::detail {

inline constexpr int numbers_per_entry = 3;

// An entry (entry.hpp) is stored as its text and three numbers: its small fields packed together, its
// `value`, and the `target` of its change of mode.
constexpr void write_entries(const entry* entries, int count, long long* numbers, char* text) {
  for (const entry* each = entries; each != entries + count; ++each, numbers += numbers_per_entry) {
    const modifiers& with = each->with;
    numbers[0] = static_cast<int>(each->what) | static_cast<int>(with.change) << 5 |
                 (with.is_literal ? 1 << 8 : 0) | (with.ignore_case ? 1 << 9 : 0) |
                 (with.shortest ? 1 << 10 : 0) | (with.in_all ? 1 << 11 : 0) |
                 (with.allows_empty ? 1 << 12 : 0) | (with.has_doubtful_end ? 1 << 13 : 0) |
                 static_cast<int>(with.form) << 14 | (with.leftmost_first ? 1 << 16 : 0) |
                 static_cast<long long>(each->size) << 17;
    numbers[1] = each->value;
    numbers[2] = with.target;
    copy_items(text, each->text, each->size);
    text += each->size;
  }
}

constexpr std::size_t text_size_in(long long first_number) {
  return static_cast<std::size_t>(first_number >> 17);
}

constexpr void read_entries(const long long* numbers, int count, const char* text, entry*& out) {
  for (; count > 0; --count, numbers += numbers_per_entry) {
    const long long packed = numbers[0];
    *out++ = {static_cast<role>(packed & 31),
              numbers[1],
              text,
              static_cast<int>(packed >> 17),
              {.is_literal = (packed & 1 << 8) != 0,
               .ignore_case = (packed & 1 << 9) != 0,
               .shortest = (packed & 1 << 10) != 0,
               .leftmost_first = (packed & 1 << 16) != 0,
               .in_all = (packed & 1 << 11) != 0,
               .change = static_cast<mode_change>(packed >> 5 & 7),
               .target = numbers[2],
               .allows_empty = (packed & 1 << 12) != 0,
               .has_doubtful_end = (packed & 1 << 13) != 0,
               .form = static_cast<kind_form>(packed >> 14 & 3)}};
    text += packed >> 17;
  }
}

// `Count` is the number of its entries, and `Room` is at least the total size of their texts.
template <class Kind, class Mode, int Count, std::size_t Room>
struct argument {
  using types = signature<Kind, Mode>;
  static constexpr int count = Count;

  long long numbers[static_cast<unsigned>(Count == 0 ? 1 : numbers_per_entry * Count)]{};
  char text[Room]{};

  template <builder Builder>
  constexpr argument(const Builder& source) {
    entry written[static_cast<unsigned>(Count) + 1];
    entry* end = written;
    source.write(end);
    write_entries(written, Count, numbers, text);
  }

  template <class Pattern>
    requires(!builder<Pattern>)
  constexpr argument(const Pattern& pattern) : argument(as_builder(pattern)) {}

  // This makes an argument a builder too, so that those of one lexer can go into a ctlex::group for another.
  constexpr void write(entry*& out) const { read_entries(numbers, Count, text, out); }
};

template <builder Builder>
argument(const Builder&) -> argument<typename Builder::types::kind, typename Builder::types::mode,
                                     Builder::count, sizeof(Builder)>;
template <class Pattern>
  requires(!builder<Pattern>)
argument(const Pattern&) -> argument<void, void, 1, sizeof(Pattern)>;

}  // namespace ctlex::detail
