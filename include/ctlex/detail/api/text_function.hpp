// A static member function of a lexer or a regex that takes a text of any width.
//
// It is an object, because a program may pass one by name, as in std::views::filter(word::matches), which
// overloaded functions would not allow. `Member::run(text, rest...)` does the work. `Text` is the type of the
// parameter for bytes (argument.hpp).
#pragma once

#include "ctlex/detail/api/argument.hpp"
#include "ctlex/detail/api/token.hpp"

namespace ctlex::detail {

// The base of a `Member`. A wide text does not fit the function of a grammar without utf8.
template <bool IsUtf8, bool HasSymbols>
struct grammar_facts {
  static constexpr bool is_utf8 = IsUtf8;
  static constexpr bool has_symbols = HasSymbols;
};

// A later parameter, for a wide text.
template <class Parameter, class Wide>
using widened = std::conditional_t<std::is_same_v<Parameter, match>, basic_match<unit_of<Wide>>, Parameter>;

template <class Member, class Text, class... Rest>
struct text_function {
  CTLEX_PUBLIC constexpr auto operator()(  // wrap iterators in a std::string_view
      Text text, Rest... rest) const {
    return Member::run(static_cast<const input&>(text), rest...);
  }

  template <wide_text Wide>
    requires(Member::is_utf8)
  CTLEX_PUBLIC constexpr auto operator()(Wide&& text, widened<Rest, Wide>... rest) const {
    static_assert(scans_wide_text<Member::has_symbols>());
    const wide_parameter<Text, Wide> checked = static_cast<Wide&&>(text);
    return Member::run(static_cast<const basic_input<unit_of<Wide>>&>(checked), rest...);
  }

  // Its address is that of a function, as for any other member.
  constexpr auto operator&() const { return &for_bytes; }

 private:
  CTLEX_TAGGED static constexpr auto for_bytes(Text text, Rest... rest) {
    return Member::run(static_cast<const input&>(text), rest...);
  }
};

// The same for a member that may also be given the offset at which to start.
template <class Member, class Text>
struct offset_function : text_function<Member, Text> {
  using text_function<Member, Text>::operator();

  // This keeps GCC from listing all the others. Clang would list them anyway, and give two errors.
#if !CTLEX_CLANG
  template <iterator_like Iterator>
  void operator()(Iterator, Iterator) const = delete;  // wrap iterators in a std::string_view
#endif

  CTLEX_PUBLIC constexpr auto operator()(Text text, std::size_t from) const {
    return Member::run(static_cast<const input&>(text), from);
  }

  template <wide_text Wide>
    requires(Member::is_utf8)
  CTLEX_PUBLIC constexpr auto operator()(Wide&& text, std::size_t from) const {
    return text_function<Member, Text, std::size_t>{}(static_cast<Wide&&>(text), from);
  }
};

}  // namespace ctlex::detail
