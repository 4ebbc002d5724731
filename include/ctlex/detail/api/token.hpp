// What lexers and regexes return.
#pragma once

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

#include "ctlex/detail/base/config.hpp"
#include "ctlex/detail/base/error_cause.hpp"

namespace ctlex {

namespace detail {
enum class token_status : unsigned char { normal, error, end };
}  // namespace detail

/// A token. Its type depends only on the types of its kind and of the text's code units.
template <class Kind, class Char = char>
struct token {
  /// The kind of the rule that matched, or the lexer's `error_kind` or `end_kind`.
  Kind kind{};
  /// The token's text, as a view into the input.
  std::basic_string_view<std::type_identity_t<Char>> text{};
  /// Where the text starts in the input, in code units.
  std::size_t offset = 0;
  /// Not public: use is_error() and is_end().
  detail::token_status status_ = detail::token_status::normal;
  /// Not public: use the lexer's error_reason().
  detail::error_cause cause_ = detail::error_cause::no_match;

  /// Whether no rule matched here, an `invalid` rule did, or a push or pop failed.
  CTLEX_PUBLIC constexpr bool is_error() const { return status_ == detail::token_status::error; }
  /// Whether this is the token that a cursor gives past the last one.
  CTLEX_PUBLIC constexpr bool is_end() const { return status_ == detail::token_status::end; }

  /// For `auto [kind, text, offset] = token;`.
  template <std::size_t Index>
  CTLEX_PUBLIC constexpr auto get() const {
    if constexpr (Index == 0) {
      return kind;
    } else if constexpr (Index == 1) {
      return text;
    } else {
      return offset;
    }
  }

  /// Tokens are equal if they have the same kind, text and offset, and both or neither are errors.
  friend constexpr bool operator==(const token& left, const token& right) {
    return left.kind == right.kind && left.text == right.text && left.offset == right.offset &&
           left.status_ == right.status_;
  }
};

/// A match of a regex.
template <class Char>
struct basic_match {
  /// So that a derived class can name its base as it names `ctlex::match`.
  using match = basic_match;

  /// The matched text, as a view into the input. It may be empty.
  std::basic_string_view<Char> text{};
  /// Where the text starts in the input, in code units.
  std::size_t offset = 0;

  /// Matches are equal if they have the same text and offset.
  friend constexpr bool operator==(const basic_match&, const basic_match&) = default;
};

/// A match in a text of bytes.
using match = basic_match<char>;

}  // namespace ctlex

template <class Kind, class Char>
struct std::tuple_size<ctlex::token<Kind, Char>> : std::integral_constant<std::size_t, 3> {};

template <std::size_t Index, class Kind, class Char>
struct std::tuple_element<Index, ctlex::token<Kind, Char>> {
  using type = decltype(ctlex::token<Kind, Char>{}.template get<Index>());
};
