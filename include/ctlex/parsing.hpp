// What a hand-written parser needs beside a cursor: expected tokens, error reports, numbers and escapes.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

#include "ctlex/ctlex.hpp"
#include "ctlex/detail/base/raise.hpp"
#include "ctlex/detail/parsing/escapes.hpp"
#include "ctlex/detail/parsing/expectation.hpp"
#include "ctlex/detail/parsing/numbers.hpp"
#include "ctlex/detail/parsing/source_line.hpp"

namespace ctlex {

/// A fault at one token. `expect` throws it, and so may a parser. It holds no view of the source.
class syntax_error : public std::runtime_error {
 public:
  /// what() is the message, with control and invisible characters as escapes.
  template <class Kind>
  syntax_error(const token<Kind>& at, std::string_view message)
      : std::runtime_error(detail::visible(message)), offset_(at.offset), length_(at.text.size()) {}

  /// Where the token starts in the source, in bytes.
  std::size_t offset() const { return offset_; }
  /// The token's length, in bytes.
  std::size_t length() const { return length_; }

 private:
  std::size_t offset_;
  std::size_t length_;
};

/// Takes the next token if it is of one of these kinds. Otherwise it leaves the token and throws
/// `syntax_error`, which says "expected a key or ',', found '12'" or, for an error token, gives its reason.
template <class Cursor, class... Kinds>
  requires requires(Cursor& cursor, Kinds... wanted) { cursor.at(wanted...); }
constexpr auto expect(Cursor& cursor, Kinds... wanted) {
  if (!cursor.at(wanted...)) [[unlikely]] {
    const auto found = cursor.peek();
    using kind = decltype(found.kind);
    detail::raise(syntax_error(found, detail::describe_unexpected(detail::access::names(cursor), found,
                                                                  {static_cast<kind>(wanted)...})));
  }
  return cursor.next();
}

/// Three lines, each with its line break: "a.cfg:1:8: message", the token's line of the source, and "^~"
/// under the token. Control, invisible and ill-formed characters are shown as escapes, and a long line is
/// cut.
template <class Kind>
[[nodiscard]] std::string report(const detail::path_text& path, detail::any_text source,
                                 const token<Kind>& at, std::string_view message) {
  return detail::report_at(path.text, {source.data, source.size}, at.offset, at.text.size(), message);
}

/// The same for an error's token and message.
[[nodiscard]] inline std::string report(const detail::path_text& path, detail::any_text source,
                                        const syntax_error& error) {
  return detail::report_at(path.text, {source.data, source.size}, error.offset(), error.length(),
                           error.what());
}

/// The number that the whole text spells, if it is in the type's range. It may have a sign, `0x`, `0o` or
/// `0b`, and `_` or `'` between digits; `010` is ten. A floating-point number may have a point and an
/// exponent. No locale is involved.
template <class Number>
  requires(std::is_arithmetic_v<Number> && !std::is_same_v<std::remove_cv_t<Number>, bool>)
[[nodiscard]] constexpr std::optional<Number> to_number(std::string_view text) {
  if constexpr (std::is_integral_v<Number>) {
    return detail::to_integer<std::remove_cv_t<Number>>(text);
  } else {
    return detail::to_floating_point<std::remove_cv_t<Number>>(text);
  }
}

/// The text with C's and JSON's backslash escapes replaced, or nothing if one is malformed. `\u`, `\u{...}`
/// and `\U` give UTF-8, with surrogate pairs joined, and `\x` and octal escapes give one byte. A backslash
/// before a line break is dropped, and so is the line break. Quotes are left as they are.
[[nodiscard]] inline std::optional<std::string> unescape(std::string_view text) {
  std::string plain;
  for (std::size_t at = text.find('\\'); at != std::string_view::npos; at = text.find('\\')) {
    plain += text.substr(0, at);
    text.remove_prefix(at + 1);
    if (!detail::read_escape(text, plain)) return std::nullopt;
  }
  return plain += text;
}

}  // namespace ctlex
