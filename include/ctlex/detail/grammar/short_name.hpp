// Gives a template's arguments a short name, its `source`, from which the grammar can be had again.
//
// The name of lexer<...> spells out every rule, in a hundred bytes each. Were it a part of the library's
// other types, it would fill symbols, debug information, backtraces and messages, and the compiler would
// spend long on them. So those types have only a hash of the entries. A friend function leads back from the
// hash to the entries: it is declared with the one, and defined where the other is known.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <type_traits>

#include "ctlex/detail/grammar/argument.hpp"

namespace ctlex::detail {

// A value as a type.
template <auto Value>
struct constant {
  static constexpr const auto& value = Value;
};

// Clang remembers how a type was written, such as `constant<f(x)>`, and a file that meets it in a precompiled
// header works out f(x) again (see driver/compiled.hpp). This function's return type is only `constant<3>`.
template <class Type>
Type plain_type() {
  return {};
}

// One argument (argument.hpp), whatever its type.
struct argument_view {
  const long long* numbers;
  int count;
  const char* text;

  constexpr std::size_t text_size() const {
    std::size_t size = 0;
    for (int index = 0; index < count; ++index) size += text_size_in(numbers[numbers_per_entry * index]);
    return size;
  }
};

struct grammar_size {
  int entries = 0;
  std::size_t text = 0;

  constexpr explicit grammar_size(slice<argument_view> arguments) {
    for (const argument_view& each : arguments) entries += each.count, text += each.text_size();
  }
};

// All the arguments, in the form of one. Each half of the hash takes in every number and byte.
template <int Count, std::size_t TextSize>
struct packed_grammar {
  static constexpr int count = Count;

  long long numbers[static_cast<unsigned>(numbers_per_entry * Count) + 1]{};
  char text[TextSize + 1]{};
  uint64 high = 1;
  uint64 low = 2;

  constexpr explicit packed_grammar(slice<argument_view> arguments) {
    long long* number = numbers;
    char* byte = text;
    for (const argument_view& each : arguments) {
      for (int index = 0; index < numbers_per_entry * each.count; ++index)
        add(static_cast<uint64>(*number++ = each.numbers[index]));
      uint64 word = 0;
      for (std::size_t index = 0, size = each.text_size(); index < size;) {
        word = word << 8 | static_cast<unsigned char>(*byte++ = each.text[index++]);
        if (index % 8 == 0 || index == size) add(word);
      }
    }
  }

 private:
  constexpr void add(uint64 word) {
    high = (high ^ high >> 32 ^ word) * hash_factor_a,
    low = (low + (low >> 29) + word + high) * hash_factor_b;
  }
};

#if CTLEX_GNU && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wnon-template-friend"
#endif
template <uint64 High, uint64 Low>
struct grammar_hash {
  friend constexpr auto grammar_for(grammar_hash);
};
#if CTLEX_GNU && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

// In one file, two different grammars with one hash would define the function twice, which does not compile.
// Between files, only the size of the hash rules that out.
template <auto Packed>
struct hashed_grammar {
  using hash = grammar_hash<Packed.high, Packed.low>;
  friend constexpr auto grammar_for(hash /*key*/) { return constant<Packed>{}; }
};

template <class Hash>
inline constexpr auto packed_for = decltype(grammar_for(Hash{}))::value;

template <int Count>
struct entry_array {
  entry items[static_cast<unsigned>(Count) + 1]{};

  constexpr explicit entry_array(const auto& packed) {
    entry* out = items;
    read_entries(packed.numbers, Count, packed.text, out);
  }
  constexpr entry_list list() const { return {items, Count}; }
};

template <class Hash, class Signature>
struct source {
  static constexpr entry_array<packed_for<Hash>.count> entries{packed_for<Hash>};
  using types = Signature;
};

// Only its type is used.
template <auto... Arguments>
auto name_arguments() {
  constexpr argument_view views[] = {{Arguments.numbers, Arguments.count, Arguments.text}..., {}};
  constexpr grammar_size size{{views, sizeof...(Arguments)}};
  using hashed = hashed_grammar<packed_grammar<size.entries, size.text>({views, sizeof...(Arguments)})>;
  return plain_type<
      source<typename hashed::hash, typename signature_sum<typename decltype(Arguments)::types...>::type>>();
}

template <auto... Arguments>
using source_of = decltype(name_arguments<Arguments...>());

}  // namespace ctlex::detail
