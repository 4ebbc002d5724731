// Writes scan(), which takes its steps in the order of yylex(). In its body, each line that is only a comment
// is code for the user to finish.
#pragma once

#include <algorithm>
#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>

#include "cpp_text.hpp"
#include "names.hpp"
#include "spec.hpp"
#include "translation.hpp"

namespace from_flex {

class scan_writer {
 public:
  scan_writer(const spec& source, const translation& translated, const names& named, std::ostream& out)
      : spec_(source), translated_(translated), names_(named), out_(out) {}

  void write() {
    out_
        << "// In place of yylex(). An action has `in` for the scanner, and token.text for yytext and "
           "yyleng.\n"
        << "// No NUL follows that text, so copy it to a std::string for a function that takes a C string.\n";
    if (spec_.is_on("yywrap", !spec_.is_on("main", false)))
      out_ << "// It reads one input, as if yywrap() returned 1.\n";
    out_ << "inline int scan(lexer::cursor& in) {\n";
    for (const std::string_view code : spec_.opening_code) out_ << commented(code, "  ");
    out_ << (may_end_again() ? "  for (int endings = 0;;) {\n" : "  for (;;) {\n")
         << "    auto token = next_match(in);\n";
    write_end_of_input();
    if (translated_.has_user_action) out_ << "    // YY_USER_ACTION\n";
    out_ << "    switch (token.kind) {\n";
    for (std::size_t index = 0; index < translated_.rules.size(); ++index) {
      if (translated_.rules[index].has_kind()) write_case(index);
    }
    out_ << "      default:\n        fail_on(in, token);\n    }\n  }\n}\n";
  }

 private:
  static bool ends_input(const translated_rule& each) {
    return each.source->is_end_of_file && !each.modes.empty();
  }

  /// After an <<EOF>> action that does not return, flex meets the end again, perhaps in another mode.
  [[nodiscard]] bool may_end_again() const {
    return std::any_of(translated_.rules.begin(), translated_.rules.end(),
                       [](const translated_rule& each) { return ends_input(each) && !each.always_returns; });
  }

  void write_end_of_input() {
    if (std::none_of(translated_.rules.begin(), translated_.rules.end(), ends_input)) {
      out_ << "    if (token.kind == kind::end) return 0;\n";
      return;
    }
    // Twice what it takes to pop a full stack. flex would hang, and so would an action that is not finished.
    if (may_end_again())
      out_ << "    endings = token.kind == kind::end ? endings + 1 : 0;\n"
           << "    if (endings > " << 2 * deepest_nesting
           << ") fatal_error(in, token.offset, \"an <<EOF>> action runs again and again; let it return\");\n";
    out_ << "    if (token.kind == kind::end) {\n      switch (in.mode()) {\n";
    for (std::size_t index = 0; index < translated_.rules.size(); ++index) {
      if (ends_input(translated_.rules[index])) write_end_case(index);
    }
    out_ << "        default:\n          return 0;\n      }\n      continue;\n    }\n";
  }

  void write_end_case(std::size_t index) {
    const translated_rule& each = translated_.rules[index];
    for (const std::size_t mode : each.modes)
      out_ << "        case " << (translated_.has_modes ? "mode::" + names_.modes[mode] : "0")
           << ":  // <<EOF>>\n";
    write_action(index, "          ");
    out_ << (each.always_returns ? "          return 0;\n" : "          break;\n");
  }

  void write_case(std::size_t index) {
    const translated_rule& each = translated_.rules[index];
    out_ << "      case kind::" << names_.kinds[index] << ":  "
         << comment(each.is_default ? "flex's default rule" : each.source->pattern);
    if (each.source->shares_next_action && translated_.rules[index + 1].has_kind() &&
        !each.change == !translated_.rules[index + 1].change)
      return;
    write_action(index, "        ");
    out_ << "        break;\n";
  }

  void write_action(std::size_t index, std::string_view indent) {
    const translated_rule* last = &translated_.rules[index];
    bool passes_end_of_file = false;
    for (; last->source->shares_next_action; ++last)
      passes_end_of_file = passes_end_of_file || last->source->is_end_of_file;
    // flex runs an <<EOF>> rule with | on into the next rule's case, at whose start YY_USER_ACTION stands.
    if (translated_.has_user_action && passes_end_of_file && !last->source->is_end_of_file)
      out_ << indent << "// YY_USER_ACTION\n";
    if (!last->is_default) {
      out_ << commented(action_text(last->source->action, translated_.rules[index]), indent);
    } else if (spec_.is_on("default", true)) {
      out_ << indent << "echo(token);\n";
    } else {
      out_ << indent << "fatal_error(in, token.offset, \"no rule matches\");\n";
    }
    if (translated_.has_own_break) out_ << indent << "// YY_BREAK\n";
  }

  /// With a note for the statement that the rule does, so that it is not done twice.
  [[nodiscard]] std::string action_text(std::string_view action, const translated_rule& owner) const {
    std::string text(action);
    if (!owner.change) return text;
    const std::string_view done = owner.change->statement;
    return text.replace(done.empty() ? 0 : spec_.offset_of(done) - spec_.offset_of(action), done.size(),
                        "/* The rule has done " + names_.modifier_for(*owner.change) + ". */");
  }

  const spec& spec_;
  const translation& translated_;
  const names& names_;
  std::ostream& out_;
};

}  // namespace from_flex
