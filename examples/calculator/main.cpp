// A calculator: a recursive-descent parser that pulls its tokens from a cursor.
//
//   statement = [name "="] sum, one to a line
//   sum       = product {("+" | "-") product}
//   product   = factor {("*" | "/") factor}
//   factor    = "-" factor | atom ["^" factor]
//   atom      = number | name | "(" sum ")"
#include <cmath>
#include <cstdlib>
#include <ctlex/ctlex.hpp>
#include <iomanip>
#include <iostream>
#include <map>
#include <string>
#include <string_view>

#include "../common/source.hpp"

namespace {

enum class kind { number, name, plus, minus, times, divide, power, open, close, equals, line_break };

// clang-format off
using lexer = ctlex::lexer<
    ctlex::utf8,
    ctlex::define("number", R"((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)"),
    ctlex::skip(R"([ \t\r]+|#.*)"),
    ctlex::rule(kind::number, "{number}"),
    ctlex::rule(kind::name, R"([A-Za-z_]\w*)"),
    ctlex::literal(kind::plus, "+"),
    ctlex::literal(kind::minus, "-"),
    ctlex::literal(kind::times, "*"),
    ctlex::literal(kind::divide, "/"),
    ctlex::literal(kind::power, "^"),
    ctlex::literal(kind::open, "("),
    ctlex::literal(kind::close, ")"),
    ctlex::literal(kind::equals, "="),
    ctlex::literal(kind::line_break, "\n"),
    ctlex::invalid(R"({number}[\w.]+)")>;  // 12abc and 1.2.3 are one error each
// clang-format on

using token = ctlex::token<kind>;

class calculator {
 public:
  explicit calculator(std::string_view text) : cursor_{text} {}

  void run() {
    while (!cursor_.at_end()) {
      if (!accept(kind::line_break)) statement();
    }
  }

 private:
  void statement() {
    // An assignment shows only at its second token. A cursor is a value, so a copy can look ahead.
    lexer::cursor ahead = cursor_;
    const token target = ahead.next();
    const bool assigns = target.kind == kind::name && ahead.next().kind == kind::equals;
    if (assigns) cursor_ = ahead;

    const double value = sum();
    if (!cursor_.at_end() && !accept(kind::line_break)) expected("an operator", cursor_.peek());
    if (assigns) {
      variables_[target.text] = value;
    } else {
      std::cout << std::setprecision(15) << value << '\n';
    }
  }

  double sum() {
    double value = product();
    while (next_is(kind::plus) || next_is(kind::minus)) {
      const token sign = cursor_.next();
      value = finite(sign.kind == kind::plus ? value + product() : value - product(), sign);
    }
    return value;
  }

  double product() {
    double value = factor();
    while (next_is(kind::times) || next_is(kind::divide)) {
      const token sign = cursor_.next();
      const double operand = factor();
      if (sign.kind == kind::divide && operand == 0) fail(sign, "division by zero");
      value = finite(sign.kind == kind::times ? value * operand : value / operand, sign);
    }
    return value;
  }

  // Every recursion passes through here, so this one limit keeps the stack from overflowing.
  double factor() {
    if (++depth_ > max_depth) fail(cursor_.peek(), "nested more than " + std::to_string(max_depth) + " deep");
    double value = accept(kind::minus) ? 0 - factor() : atom();
    if (next_is(kind::power)) {
      const token sign = cursor_.next();
      value = finite(std::pow(value, factor()), sign);
    }
    --depth_;
    return value;
  }

  double atom() {
    const token first = cursor_.next();
    if (first.kind == kind::number)
      return finite(std::strtod(std::string{first.text}.c_str(), nullptr), first);
    if (first.kind == kind::name) {
      if (!variables_.contains(first.text)) fail(first, describe(first) + " has no value");
      return variables_[first.text];
    }
    if (first.kind != kind::open) expected("a number, a name or '('", first);
    const double value = sum();
    if (!accept(kind::close)) expected("')'", cursor_.peek());
    return value;
  }

  bool next_is(kind wanted) { return cursor_.peek().kind == wanted; }

  bool accept(kind wanted) {
    const bool found = next_is(wanted);
    if (found) cursor_.next();
    return found;
  }

  static double finite(double value, token cause) {
    if (!std::isfinite(value)) fail(cause, "the value is not a finite number");
    return value;
  }

  static std::string describe(token found) {
    if (found.is_end() || found.kind == kind::line_break) return "the end of the line";
    return "'" + examples::printable(found.text) + "'";
  }

  [[noreturn]] static void expected(const std::string& wanted, token found) {
    if (found.is_error()) fail(found, describe(found) + " is not a number, a name or an operator");
    fail(found, "expected " + wanted + ", found " + describe(found));
  }

  [[noreturn]] static void fail(token at, const std::string& message) {
    throw examples::source_error(at.offset, message);
  }

  static constexpr int max_depth = 200;

  lexer::cursor cursor_;
  std::map<std::string_view, double> variables_;
  int depth_ = 0;
};

}  // namespace

int main(int argc, char** argv) {
  return examples::file_command(argc, argv,
                                "calculator FILE\nPrints the value of each line that is not an assignment.",
                                [](std::string_view text) { calculator{text}.run(); });
}
