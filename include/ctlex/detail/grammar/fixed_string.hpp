// A text that is a constant, from which patterns can be put together.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <string_view>
#include <utility>

#include "ctlex/detail/grammar/texts.hpp"

namespace ctlex {

namespace detail {

// It is not constexpr, so in a constant its name is the compiler's message.
[[noreturn]] inline void the_text_is_longer_than_this_fixed_string() { std::abort(); }

template <class Array>
concept character_array = requires(const Array& array) {
  std::tuple_size<Array>::value;
  requires std::is_same_v<decltype(array.data()), const char*>;
};

}  // namespace detail

/// A text of up to `Size` bytes, held by value. It stands wherever a pattern does, may be a template's
/// parameter, and converts to a `std::string_view`.
template <std::size_t Size>
struct fixed_string : detail::fixed_text<Size + 1> {
  /// The empty text.
  constexpr fixed_string() = default;

  /// A string literal.
  constexpr fixed_string(const char (&literal)[Size + 1]) : detail::fixed_text<Size + 1>(literal) {}
  constexpr fixed_string(const char8_t (&literal)[Size + 1]) : detail::fixed_text<Size + 1>(literal) {}

  /// All the bytes of a view.
  constexpr explicit fixed_string(std::string_view text) { append(text); }

  /// A shorter literal, another fixed_string, or what `c_string` gives. One that may not fit converts only
  /// explicitly.
  template <std::size_t Room>
    requires(Room <= Size)
  constexpr fixed_string(const char (&literal)[Room]) : fixed_string(detail::fixed_text<Room>(literal)) {}
  template <std::size_t Room>
  constexpr explicit(Room > Size + 1) fixed_string(const detail::fixed_text<Room>& text) {
    append(text);
    this->has_doubtful_end = text.has_doubtful_end;
  }

  /// A `std::array<char, N>`, without any NULs at its end.
  template <detail::character_array Array>
  constexpr fixed_string(const Array& array) {
    const std::string_view all{array.data(), array.size()};
    append(all.substr(0, all.find_last_not_of('\0') + 1));
  }

  /// The two texts, one after the other. Either may be a literal.
  template <std::size_t Other>
  constexpr fixed_string<Size + Other> operator+(const fixed_string<Other>& right) const {
    fixed_string<Size + Other> both{std::string_view(*this)};
    both.append(right);
    both.has_doubtful_end = this->has_doubtful_end || right.has_doubtful_end;
    return both;
  }
  template <class Char, std::size_t Room>
  friend constexpr auto operator+(const fixed_string& left, const Char (&right)[Room]) {
    return left + fixed_string<Room - 1>(right);
  }
  template <class Char, std::size_t Room>
  friend constexpr auto operator+(const Char (&left)[Room], const fixed_string& right) {
    return fixed_string<Room - 1>(left) + right;
  }

  /// Whether the texts are the same.
  template <class Text>
    requires std::is_convertible_v<const Text&, std::string_view>
  constexpr bool operator==(const Text& other) const {
    return std::string_view(*this) == std::string_view(other);
  }

 private:
  template <std::size_t>
  friend struct fixed_string;

  constexpr void append(std::string_view text) {
    if (text.size() > Size - this->length) detail::the_text_is_longer_than_this_fixed_string();
    for (const char each : text) this->chars[this->length++] = each;
  }
};

template <class Char, std::size_t Room>
fixed_string(const Char (&)[Room]) -> fixed_string<Room - 1>;
template <std::size_t Size>
fixed_string(const detail::fixed_text<Size>&) -> fixed_string<Size>;
template <detail::character_array Array>
fixed_string(const Array&) -> fixed_string<std::tuple_size<Array>::value>;

template <std::size_t Size>
struct detail::text_holder<fixed_string<Size>> {
  using type = fixed_text<Size + 1>;
};

}  // namespace ctlex
