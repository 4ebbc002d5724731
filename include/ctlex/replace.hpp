// Replacing the matches of a regex. The result is a new string, so this uses the heap.
#pragma once

#include <string>

#include "ctlex/detail/api/replacement.hpp"
#include "ctlex/dynamic.hpp"

namespace ctlex {

/// The text as a std::string, with each match that `Regex::find_all` gives replaced. `with` is one of these:
///
/// - A format, in which `$0` is the match, `$1`, `${1}` and `${name}` are groups, and `$$` is a dollar sign.
///   A group that took no part is empty. An unknown group or any other `$` throws `pattern_error`, even if
///   nothing matches, and its `offset()` is that of the `$`.
/// - A function, which is given each match's `groups` in turn and returns a string or a view.
///
/// What a group or the function gives is not read for `$` again.
template <class Regex, class With>
[[nodiscard]] constexpr auto replace(  // wrap iterators in a std::string_view
    detail::any_text text, With&& with) {
  return detail::replace_matches(detail::static_replacer<Regex>{}, detail::view_of_text<char>(text), with);
}

/// The same for a wide text, which needs utf8. The format and the result have its width.
template <class Regex, detail::wide_text Wide, class With>
[[nodiscard]] constexpr std::basic_string<detail::unit_of<Wide>> replace(Wide&& text, With&& with) {
  return detail::replace_matches(detail::static_replacer<Regex>{},
                                 detail::view_of_text<detail::unit_of<Wide>>(text), with);
}

/// The same two for a pattern known only at run time.
template <class With>
[[nodiscard]] std::string replace(  // wrap iterators in a std::string_view
    const dynamic_regex& pattern, detail::any_text text, With&& with) {
  return detail::replace_matches(detail::dynamic_replacer<dynamic_regex>{pattern},
                                 detail::view_of_text<char>(text), with);
}
template <detail::wide_text Wide, class With>
[[nodiscard]] std::basic_string<detail::unit_of<Wide>> replace(const dynamic_regex& pattern, Wide&& text,
                                                               With&& with) {
  return detail::replace_matches(detail::dynamic_replacer<dynamic_regex>{pattern},
                                 detail::view_of_text<detail::unit_of<Wide>>(text), with);
}

}  // namespace ctlex
