// How a builder holds a pattern or another text that it is given.
#pragma once

#include <cstddef>
#include <string_view>
#include <type_traits>

namespace ctlex::detail {

struct up_to_nul {};

// An array of characters, held by value.
template <std::size_t Size>
struct fixed_text {
  char chars[Size]{};
  std::size_t length = 0;
  // The array has no terminator, or is padded with NULs as `char name[8] = "if"` is. So the text may not end
  // where its author meant it to, and api/warnings.hpp warns of that.
  bool has_doubtful_end = false;

  constexpr fixed_text() = default;

  // A constant array, such as a string literal, may have NULs in it: all but a terminator is text.
  template <class Char>
  constexpr fixed_text(const Char (&array)[Size]) : length(array[Size - 1] == 0 ? Size - 1 : Size) {
    for (std::size_t i = 0; i < Size; ++i) chars[i] = static_cast<char>(array[i]);
    has_doubtful_end = length == Size || (length > 0 && chars[length - 1] == '\0' && is_text_then_nuls());
  }

  // At run time an array that is not const is taken for a buffer, whose text ends at its first NUL.
  template <class Char>
    requires(!std::is_const_v<Char>)
  constexpr fixed_text(Char (&array)[Size])
      : fixed_text(std::is_constant_evaluated() ? fixed_text(static_cast<const Char (&)[Size]>(array))
                                                : fixed_text(up_to_nul{}, array)) {}

  template <class Char>
  constexpr fixed_text(up_to_nul /*tag*/, const Char (&array)[Size]) {
    for (; length < Size && array[length] != 0; ++length) chars[length] = static_cast<char>(array[length]);
  }

  constexpr const char* data() const { return chars; }
  constexpr std::size_t size() const { return length; }
  constexpr operator std::string_view() const { return {chars, length}; }

 private:
  constexpr bool is_text_then_nuls() const {
    std::size_t at = 0;
    while (chars[at] != '\0') ++at;
    while (at < Size && chars[at] == '\0') ++at;
    return at == Size && chars[0] != '\0';
  }
};

template <class Text>
constexpr bool has_doubtful_end(const Text& /*text*/) {
  return false;
}
template <std::size_t Size>
constexpr bool has_doubtful_end(const fixed_text<Size>& text) {
  return text.has_doubtful_end;
}

template <class Argument>
struct must_be_text {
  static_assert(
      sizeof(Argument*) == 0,
      "a pattern must be a string literal or a constexpr char array, as in `constexpr char name[] "
      "= \"[a-z]+\";`, or a ctlex::fixed_string. Text known only at run time is for <ctlex/dynamic.hpp>");
};

// Stands in for an argument that is not text. The assertion fails in must_be_text and leaves this class
// usable, so the user sees only that one error.
template <class Argument>
struct no_text {
  static_assert(!requires { typename must_be_text<Argument>::never_declared; });

  constexpr no_text(const Argument& /*unused*/) {}
  static constexpr const char* data() { return "x"; }
  static constexpr std::size_t size() { return 1; }
};

// dynamic.hpp adds the strings known only at run time.
template <class Argument>
struct text_holder {
  using type = no_text<Argument>;
};
template <std::size_t Size>
struct text_holder<char[Size]> {
  using type = fixed_text<Size>;
};
template <std::size_t Size>
struct text_holder<char8_t[Size]> {
  using type = fixed_text<Size>;
};
template <std::size_t Size>
struct text_holder<fixed_text<Size>> {
  using type = fixed_text<Size>;
};
template <class Argument>
using held_text = typename text_holder<std::remove_cvref_t<Argument>>::type;

}  // namespace ctlex::detail
