// A user's text as parts of a C++ file, in which it can never become code.
#pragma once

#include <algorithm>
#include <cstddef>
#include <ctlex/ctlex.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "../common/printable.hpp"
#include "c_tokens.hpp"

namespace from_flex {

/// A raw one where that can be read.
inline std::string string_literal(std::string_view text) {
  if (ctlex::regex<"[ -~]*">::matches(text)) {
    for (const std::string fence : {"", "~"}) {
      if (text.find(')' + fence + '"') == std::string_view::npos)
        return ("R\"" + fence + '(').append(text).append(')' + fence + '"');
    }
  }
  std::string written = "\"";
  for (const char each : text) {
    const auto byte = static_cast<unsigned char>(each);
    if (byte < ' ' || byte > '~') {
      written += {'\\', static_cast<char>('0' + byte / 64), static_cast<char>('0' + byte / 8 % 8),
                  static_cast<char>('0' + byte % 8)};
    } else {
      written.append(each == '"' || each == '\\' || each == '?' ? "\\" : "") += each;
    }
  }
  return written + '"';
}

/// One line. A backslash at its end, or the trigraph for one, would take the next line into the comment.
inline std::string comment(std::string_view text) {
  const std::string line = "// " + examples::printable(text);
  const std::string trimmed = line.substr(0, line.find_last_not_of(' ') + 1);
  return trimmed + (trimmed.ends_with('\\') || trimmed.ends_with("?\?/") ? " //" : "") + '\n';
}

/// Code as comments, less the indentation that its later lines share.
inline std::string commented(std::string_view code, std::string_view indent) {
  std::vector<std::string> lines{""};
  for (const char each : code) {
    if (each == '\n') lines.emplace_back();
    if (each == '\t') lines.back().append(4 - lines.back().size() % 4, ' ');
    if (each != '\n' && each != '\t') lines.back() += each;
  }
  std::size_t shared = std::string::npos;
  for (std::size_t index = 1; index < lines.size(); ++index)
    shared = std::min(shared, lines[index].find_first_not_of(' '));
  std::string written;
  for (const std::string& line : lines) {
    const std::size_t first = line.find_first_not_of(' ');
    if (first != std::string::npos)
      written.append(indent).append(comment(line.substr(std::min(first, shared))));
  }
  return written;
}

/// flex's names are macros, so they may be C++'s keywords, or macros of the standard library or the compiler.
inline bool is_taken(std::string_view name) {
  constexpr std::string_view taken =
      "alignas alignof and and_eq asm assert auto bitand bitor bool break case catch char char8_t char16_t "
      "char32_t class"
      " co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue "
      "decltype default"
      " delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline "
      "int long"
      " mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public register"
      " reinterpret_cast requires return short signed sizeof static static_assert static_cast struct switch "
      "template this"
      " thread_local throw true try typedef typeid typename typeof union unsigned using virtual void "
      "volatile wchar_t while"
      " xor xor_eq BIG_ENDIAN BUFSIZ BYTE_ORDER EOF EXIT_FAILURE EXIT_SUCCESS LITTLE_ENDIAN NAN NDEBUG NULL "
      "errno linux stderr stdin stdout unix";
  return has_word(taken, name);
}

}  // namespace from_flex
