// The C of a specification as tokens, and the runs of them that brackets and lines mark off.
#pragma once

#include <algorithm>
#include <cstddef>
#include <ctlex/ctlex.hpp>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace from_flex {

using token_list = std::vector<std::string_view>;
using tokens = std::span<const std::string_view>;

/// A directive is "#" with its name, its other tokens, and "\n".
inline token_list tokens_of(std::string_view code) {
  // clang-format off
  using c_lexer = ctlex::lexer<
      ctlex::compact,
      ctlex::skip(R"([^\S\n]+|\\\n|//.*|/\*([^*]|\*+[^*/])*\*+/)").in_all(),
      ctlex::skip(R"(\n|^[ \t]*%[{}]|%\})"),
      ctlex::rule(0, R"(#[ \t]*\w*)").to(1),
      ctlex::rule(0, R"(\n)").in(1).to(0),
      ctlex::rule(0, R"(\w+|->|[-+*/&|^=]=|--|\+\+|##|\.\.\.|"([^"\\\n]|\\(?s:.))*"?|'([^'\\\n]|\\.)*'?|.)").in_all()>;
  // clang-format on
  token_list all;
  for (const auto each : c_lexer::tokenize(code)) all.push_back(each.text);
  return all;
}

inline bool is_among(std::string_view token, std::initializer_list<std::string_view> others) {
  return std::find(others.begin(), others.end(), token) != others.end();
}

/// Whether a list of words, with a space between each two, has this one.
inline bool has_word(std::string_view words, std::string_view word) {
  return (' ' + std::string(words) + ' ').find(' ' + std::string(word) + ' ') != std::string::npos;
}

/// "define" for the first token of `# define`, and nothing for a token that starts no directive.
inline std::string_view directive_name(std::string_view token) {
  return token.starts_with('#') ? token.substr(token.find_last_of("# \t") + 1) : "";
}

/// 1 where the token opens a conditional part, and -1 where it closes one.
inline int change_in_open_ifs(std::string_view token) {
  return directive_name(token).starts_with("if") ? 1 : directive_name(token) == "endif" ? -1 : 0;
}

inline tokens directive(tokens rest) { return {rest.begin(), std::find(rest.begin(), rest.end(), "\n")}; }

/// Through the first `last` outside brackets, or the } that closes a block of its own.
inline tokens first_run(tokens rest, std::string_view last) {
  int depth = 0;
  std::size_t size = 0;
  for (const std::string_view each : rest) {
    depth += is_among(each, {"(", "{"}) ? 1 : is_among(each, {")", "}"}) ? -1 : 0;
    ++size;
    if (depth <= 0 && (each == last || each == "}")) break;
  }
  return rest.first(size);
}

/// The first token, with the parentheses after it if it has any.
inline tokens first_call(tokens rest) {
  return rest.first(rest.size() > 1 && rest[1] == "(" ? 1 + first_run(rest.subspan(1), ")").size() : 1);
}

/// Those of `f(a, b)`, at least one. The last takes the rest if there are more than `most`.
inline std::vector<tokens> arguments_of(tokens call, std::size_t most = 2) {
  tokens rest = call.size() > 3 ? call.subspan(2, call.size() - 3) : tokens{};
  std::vector<tokens> found;
  while (found.size() + 1 < most) {
    const tokens argument = first_run(rest, ",");
    if (argument.empty() || argument.back() != ",") break;
    found.push_back(argument.first(argument.size() - 1));
    rest = rest.subspan(argument.size());
  }
  found.push_back(rest);
  return found;
}

/// Without what a macro puts around its work: brackets, `do ... while (0)`, `(void)` and semicolons.
inline tokens unwrapped(tokens run) {
  const auto starts = [](tokens part, std::initializer_list<std::string_view> start) {
    return part.size() >= start.size() && std::equal(start.begin(), start.end(), part.begin());
  };
  while (!run.empty()) {
    if (run.back() == ";") {
      run = run.first(run.size() - 1);
    } else if (run[0] == "do" && run.size() > 5 && starts(run.last(4), {"while", "("}) &&
               is_among(run.last(2)[0], {"0", "false"})) {
      run = run.subspan(1, run.size() - 5);
    } else if (starts(run, {"(", "void", ")"})) {
      run = run.subspan(3);
    } else if (run.size() > 1 && is_among(run[0], {"(", "{"}) && first_run(run, ")").size() == run.size()) {
      run = run.subspan(1, run.size() - 2);
    } else {
      break;
    }
  }
  return run;
}

}  // namespace from_flex
