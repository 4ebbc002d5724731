// The C++ types of the token kinds and the modes that a grammar's builders (builders.hpp) use.
#pragma once

#include <type_traits>

#include "ctlex/detail/base/spelling.hpp"
#include "ctlex/detail/grammar/entry.hpp"

namespace ctlex::detail {

// `merged` finds the one type that two builders use for kinds, or for modes. `void` stands for none, and the
// result is `mixed` where they disagree.
template <class First, class Second>
struct mixed {};
template <class Left, class Right>
struct merged {
  using type =
      std::conditional_t<std::is_void_v<Left> || std::is_same_v<Left, Right>, Right, mixed<Left, Right>>;
};
template <class Left>
struct merged<Left, void> {
  using type = Left;
};

// Modes may mix an unscoped enum with integers, as in flex's BEGIN(0).
template <class T>
concept unscoped_enum = std::is_enum_v<T> && std::is_convertible_v<T, int>;
template <unscoped_enum Left>
struct merged<Left, int> {
  using type = Left;
};
template <unscoped_enum Right>
struct merged<int, Right> {
  using type = Right;
};

// Kinds that convert to int mix freely. If just one unscoped enum is among them, that is the merged type, so
// that its enumerators can name the tokens.
struct several_enums {};
template <class T>
concept carried_as_int = std::is_same_v<T, int> || unscoped_enum<T> || std::is_same_v<T, several_enums>;

template <class Left, class Right>
struct merged_kinds : merged<Left, Right> {};
template <carried_as_int Left, carried_as_int Right>
  requires(!std::is_same_v<Left, Right>)
struct merged_kinds<Left, Right> {
  using type = std::conditional_t<std::is_same_v<Left, int>, Right,
                                  std::conditional_t<std::is_same_v<Right, int>, Left, several_enums>>;
};

template <class Kind, class Mode>
struct signature {
  using kind = Kind;
  using mode = Mode;

  template <class OtherKind, class OtherMode>
  auto operator+(signature<OtherKind, OtherMode>) const
      -> signature<typename merged_kinds<Kind, OtherKind>::type, typename merged<Mode, OtherMode>::type>;
};
using no_signature = signature<void, void>;

// Merges the signatures of a list of builders, 16 at a time, because Clang limits a fold expression to 256
// operands.
template <class... Types>
struct signature_sum {
  using type = decltype((no_signature{} + ... + Types{}));
};
template <class A, class B, class C, class D, class E, class F, class G, class H, class I, class J, class K,
          class L, class M, class N, class O, class P, class Next, class... Rest>
struct signature_sum<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Next, Rest...>
    : signature_sum<typename signature_sum<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P>::type, Next,
                    Rest...> {};

template <class T>
concept number_like = std::is_integral_v<T> || std::is_enum_v<T>;

// Whether the enum of a kind becomes part of the lexer's type. An unscoped enum that is a different type in
// each file, as an unnamed one is, does not, so that the files of a program can still pass each other a
// cursor.
template <class Kind>
concept remembered_enum = std::is_enum_v<Kind> && (!unscoped_enum<Kind> || !is_local_to_file<Kind>);

template <class Kind>
using kind_signature = signature<std::conditional_t<remembered_enum<Kind>, Kind, int>, void>;
template <class Mode>
using mode_signature = signature<void, std::conditional_t<std::is_enum_v<Mode>, Mode, int>>;

template <class Kind>
inline constexpr kind_form form_of = remembered_enum<Kind>        ? kind_form::enumerator
                                     : std::is_same_v<Kind, char> ? kind_form::character
                                                                  : kind_form::number;

}  // namespace ctlex::detail
