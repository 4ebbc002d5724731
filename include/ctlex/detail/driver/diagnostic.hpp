// Makes the compiler print a message.
//
// A static_assert cannot show computed text in C++20, but an error about an incomplete type shows that type's
// template arguments. So the message becomes the arguments of a type that is never defined.
#pragma once

#include <cstddef>
#include <utility>

#include "ctlex/detail/grammar/message.hpp"

namespace ctlex {

/// Never defined. It appears in the compiler's error for a bad grammar, with the message as its arguments.
template <auto... Message>
struct error;

namespace detail {

template <std::size_t Size>
struct says {
  char text[Size];
};

// A message cut into pieces that the compiler prints whole.
struct printable {
#ifdef __clang__
  static constexpr int longest_piece = 32;
#else
  static constexpr int longest_piece = 400;
#endif
  static constexpr int capacity = 2048;

  char text[capacity]{};
  int size = 0;
  int begins[capacity / 8]{};
  int lengths[capacity / 8]{};
  int count = 0;

  // Pieces end with a line or, failing that, after a colon or a word, so that the reason stays in one.
  constexpr explicit printable(const message& source) : size(smaller(source.text.size, capacity)) {
    for (int i = 0; i < size; ++i) text[i] = source.text[i];
    for (int at = 0; at < size && count < capacity / 8; ++count) {
      int length = 0;
      while (at + length < size && text[at + length] != '\n' && length < longest_piece) ++length;
      if (at + length < size && text[at + length] != '\n') length = shortened(at, length);
      begins[count] = at;
      lengths[count] = length;
      at += at + length < size && text[at + length] == '\n' ? length + 1 : length;
    }
  }

  template <std::size_t Size>
  constexpr says<Size> piece(std::size_t index) const {
    says<Size> result{};
    // Clang prints an array as a string only if its terminator was written.
    for (std::size_t i = 0; i < Size; ++i)
      result.text[i] = i + 1 < Size ? text[begins[index] + static_cast<int>(i)] : '\0';
    return result;
  }

 private:
  constexpr int shortened(int at, int length) const {
    for (int cut = length; cut > 8; --cut) {
      if (text[at + cut - 1] == ' ' && text[at + cut - 2] == ':') return cut;
    }
    for (int cut = length; cut > 8; --cut) {
      if (text[at + cut - 1] == ' ') return cut;
    }
    return length;
  }
};

// Whether arrays of characters are printed as text rather than as numbers.
#if CTLEX_CLANG && CTLEX_CLANG < 15
inline constexpr bool prints_strings = false;
#else
inline constexpr bool prints_strings = true;
#endif

// `Report::text` is a printable. `Report::headline` is an enumerator whose name gives the reason, for a
// compiler that prints the text as numbers.
template <class Report, std::size_t... Index>
auto* error_of(std::index_sequence<Index...> /*pieces*/) {
  if constexpr (prints_strings) {
    return static_cast<error<Report::text.template piece<Report::text.lengths[Index] + 1U>(Index)...>*>(
        nullptr);
  } else {
    return static_cast<error<Report::headline, Report::text.text[Index]...>*>(nullptr);
  }
}

template <class Report>
using error_type = std::remove_pointer_t<decltype(error_of<Report>(
    std::make_index_sequence<static_cast<std::size_t>(prints_strings ? Report::text.count
                                                                     : Report::text.size)>{}))>;

struct no_error {
  static constexpr bool is_absent = true;
};

// `Error` is no_error or an undefined ctlex::error<...>, for which the assertion does not compile. In a class
// of its own, the assertion is quoted with just that short name, and makes no other class invalid.
template <class Error>
struct must_be_absent {
  static_assert(Error::is_absent);
};
// `passes` is always true, but asking for it instantiates the assertion above.
template <class Error>
struct check {
  static constexpr bool passes = !requires { typename must_be_absent<Error>::never_declared; };
};

template <class Source, fault Problem>
struct fault_report {
  static constexpr reason headline = Problem.why;
  static constexpr printable text{explain_fault(Source::entries.list(), Problem, false)};
};

template <class Source, fault Problem, bool IsFault>
struct diagnosis {
  using type = no_error;
};
template <class Source, fault Problem>
struct diagnosis<Source, Problem, true> {
  using type = error_type<fault_report<Source, Problem>>;
};

}  // namespace detail
}  // namespace ctlex
