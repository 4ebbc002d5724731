// How the compiler spells a type or a value, read from the name of a function that has it as an argument.
#pragma once

#include <cstddef>
#include <string_view>

#include "ctlex/detail/base/config.hpp"

namespace ctlex::detail {

// GCC's text ends with "= tok::name]" or, under -fno-pretty-templates, with "<tok::name>()".
constexpr std::string_view without_closing(std::string_view text) {
  return {text.data(), text.size() - (text.back() == ']' ? 1 : 3)};
}

#if CTLEX_GNU
#define CTLEX_SPELLING without_closing({__PRETTY_FUNCTION__, sizeof __PRETTY_FUNCTION__ - 1})
#elif defined(_MSC_VER)
#define CTLEX_SPELLING std::string_view(__FUNCSIG__, sizeof __FUNCSIG__ - sizeof ">(void)")
#else
#define CTLEX_SPELLING std::string_view()
#endif

// A text that ends with the argument: "... Value = tok::name" or, without an enumerator, "... Value =
// (tok)7".
template <auto Value>
constexpr auto spelling_of_value() {
  return CTLEX_SPELLING;
}
template <class Type>
constexpr auto spelling_of_type() {
  return CTLEX_SPELLING;
}

#undef CTLEX_SPELLING

// Whether `Type` is a different type in each file, because it or its namespace has no name.
template <class Type>
inline constexpr bool is_local_to_file = [] {
  const std::string_view text = spelling_of_type<Type>();
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool opens_remark = text[at] == '<' || text[at] == '(' || text[at] == '{' || text[at] == '`';
    if (opens_remark && (text.substr(at + 1, 7) == "unnamed" || text.substr(at + 1, 9) == "anonymous"))
      return true;
  }
  return false;
}();

}  // namespace ctlex::detail
