// The functions that the header has beside scan(), for what flex's scanner does of itself.
#pragma once

#include <string_view>

namespace from_flex::support_code {

inline constexpr std::string_view basics = R"(// In place of YY_FATAL_ERROR, and with flex's exit status.
[[noreturn]] inline void fatal_error(const lexer::cursor& in, std::size_t offset, std::string_view reason) {
  const std::string_view text(in.rest().data() - in.offset(), in.offset() + in.rest().size());
  std::fputs(ctlex::report("input", text, lexer::error_token({}, offset), reason).c_str(), stderr);
  std::exit(2);
}

inline void echo(lexer::token_type token) { std::fwrite(token.text.data(), 1, token.text.size(), stdout); }

// flex matches no rule at the end of the input, and lets a push be open there. ctlex would give an empty error
// token for that.
inline lexer::token_type next_match(lexer::cursor& in) {
  if (!in.rest().empty()) {
    const lexer::token_type token = in.next();
    if (!token.is_error() || !token.text.empty()) return token;
  }
  return {kind::end, in.rest(), in.offset()};
}

// Some rule matches any byte, so an error token is a change of mode that could not be made.
[[noreturn]] inline void fail_on(const lexer::cursor& in, lexer::token_type error) {
  const std::string_view reason = lexer::error_reason(error);
  fatal_error(in, error.offset, reason == "no rule matches" ? "empty tokens lead back to their mode" : reason);
}

)";

inline constexpr std::string_view stack =
    R"(// For an action's own use of the stack. The cursor's members would fail in silence, by returning false.
inline void push_mode(lexer::cursor& in, mode next) {
  if (!in.push_mode(next)) fatal_error(in, in.offset(), "nested too deep");
}

inline void pop_mode(lexer::cursor& in) {
  if (!in.pop_mode()) fatal_error(in, in.offset(), "nothing to close");
}

inline mode top_mode(lexer::cursor& in) {
  const mode current = in.mode();
  if (!in.pop_mode()) return current;
  const mode top = in.mode();
  push_mode(in, current);
  return top;
}

)";

}  // namespace from_flex::support_code
