// Takes a .l file apart, where flex would.
#pragma once

#include <cctype>
#include <cstddef>
#include <ctlex/ctlex.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "../common/source.hpp"
#include "c_tokens.hpp"
#include "spec.hpp"
#include "spec_lexer.hpp"

namespace from_flex {

class reader {
 public:
  reader(std::string_view text, bool ignores_case)
      : spec_{.text = text, .ignores_case = ignores_case}, in_{text} {}

  /// Throws ctlex::syntax_error.
  spec read() && {
    read_declarations();
    in_.set_mode(part::prologue);
    read_rules();
    spec_.code.push_back(in_.rest());
    return spec_;
  }

 private:
  using token = spec_lexer::token_type;

  [[noreturn]] static void fail(std::size_t offset, const std::string& message) {
    throw examples::error_at(offset, message);
  }

  token next() {
    const part mode = in_.mode();
    const token found = in_.next();
    if (!found.is_error()) return found;
    if (found.text == "/*") fail(found.offset, "this comment is never closed");
    if (found.text.ends_with("%{")) fail(found.offset, "this %{ has no %}");
    if (found.text == "\"") fail(found.offset, "this quote is not closed on its line");
    if (found.text == "[") fail(found.offset, "this class is not closed on its line");
    if (found.text.starts_with('<'))
      fail(found.offset, "expected start conditions, as in <A,B>; quote a plain <");
    if (mode == part::declarations && found.text == "%") fail(found.offset, "flex has no such directive");
    const std::string character = examples::first_character(spec_.text.substr(found.offset));
    fail(found.offset, mode == part::declarations
                           ? "expected a definition, a directive or %%, found " + character
                           : character + " cannot stand here");
  }

  // ---- Declarations

  void read_declarations() {
    for (token found = next(); found.kind != piece::section_end; found = next()) {
      if (found.is_end()) fail(found.offset, "the file has no line with %%, after which the rules stand");
      if (found.kind == piece::code) spec_.code.push_back(found.text);
      if (found.kind == piece::top) spec_.code.push_back(read_braced_code(part::declarations));
      if (found.kind == piece::name) read_definition(found);
      while (in_.mode() == part::words) {
        const token word = next();
        if (word.kind == piece::value) add_value(found.kind, word);
        if (word.kind == piece::word && found.kind == piece::option) add_option(word.text);
        if (word.kind == piece::word && found.kind != piece::option) add_condition(found.kind, word);
      }
    }
  }

  void read_definition(token name) {
    const token pattern = next();
    if (pattern.kind != piece::definition) fail(name.offset, "this name has no pattern after it");
    spec_.definitions.push_back({name.text, pattern.text});
  }

  void add_option(std::string_view word) {
    option added{word, ""};
    for (const char each : word)
      added.name += static_cast<char>(std::tolower(static_cast<unsigned char>(each)));
    for (; added.name.starts_with("no"); added.name.erase(0, 2)) added.is_on = !added.is_on;
    if (is_among(added.name, {"caseless", "case-insensitive"})) spec_.ignores_case = added.is_on;
    if (is_among(added.name, {"caseful", "case-sensitive"})) spec_.ignores_case = !added.is_on;
    spec_.options.push_back(added);
  }

  void add_value(piece directive, token value) {
    if (directive != piece::option || spec_.options.empty())
      fail(value.offset, "only an option takes a value");
    const std::string_view text = value.text.substr(value.text.find_first_not_of("= \t"));
    spec_.options.back().value = text.starts_with('"') ? text.substr(1, text.size() - 2) : text;
  }

  void add_condition(piece directive, token word) {
    if (!ctlex::regex<R"([A-Za-z_][\w-]*)">::matches(word.text))
      fail(word.offset, "a start condition's name is a letter or _, and then letters, digits, _ and -");
    if (spec_.find_condition(word.text) < spec_.conditions.size())
      fail(word.offset, "this start condition is declared twice");
    spec_.conditions.push_back({word.text, directive == piece::exclusive});
  }

  // ---- Rules

  void read_rules() {
    std::vector<rule> scopes{{}};  // what the prefixes of the open scopes say, together
    rule prefixed;
    for (token found = next(); found.kind != piece::section_end && !found.is_end(); found = next()) {
      if (found.kind == piece::prefix) {
        add_conditions(found, prefixed);
        continue;
      }
      if (found.kind == piece::scope_close && scopes.size() == 1)
        fail(found.offset, "this } closes no scope");
      if (found.kind == piece::scope_close) scopes.pop_back();
      if (found.kind == piece::scope_open) scopes.push_back(prefixed), scopes.back().pattern = found.text;
      if (found.kind == piece::pattern_start || found.kind == piece::end_of_file) {
        read_rule(found, prefixed);
      } else {
        read_loose_code(found);
      }
      prefixed = scopes.back();
    }
    if (scopes.size() > 1) fail(spec_.offset_of(scopes.back().pattern), "this scope is never closed");
    if (in_.mode() == part::after_prefix) fail(in_.offset(), "no rule follows the start conditions");
  }

  /// After a scope's brace, flex takes the rest of the line for a rule, or for code if a blank comes first.
  void read_loose_code(token first) {
    const bool is_brace = first.kind == piece::scope_open || first.kind == piece::scope_close;
    if (is_brace && in_.rest().find_first_of(" \t") != 0) return in_.set_mode(part::rules);
    spec_.code.push_back(first.kind == piece::code ? first.text : read_braced_code(part::rules));
    const bool opens = spec_.rules.empty() && !is_brace;
    (opens ? spec_.opening_code : spec_.code_between_rules).push_back(spec_.code.back());
  }

  void add_conditions(token prefix, rule& target) const {
    for (const ctlex::match name : ctlex::regex<R"([\w-]+|\*)">::find_all(prefix.text)) {
      const std::size_t index = spec_.find_condition(name.text);
      if (name.text == "*") {
        target.has_star = true;
      } else if (index < spec_.conditions.size()) {
        target.conditions.insert(index);
      } else {
        fail(prefix.offset + name.offset, "no %s or %x declares this start condition");
      }
    }
  }

  void read_rule(token first, rule added) {
    added.is_end_of_file = first.kind == piece::end_of_file;
    added.pattern = added.head = first.text;
    if (!added.is_end_of_file) read_pattern(added);
    in_.set_mode(part::after_pattern);
    const token start = next();
    added.shares_next_action = start.kind == piece::bar;
    if (start.kind == piece::code)
      added.action = start.text.substr(0, start.text.rfind("%}")).substr(start.text.find('{') + 1);
    if (start.kind == piece::action_start) added.action = read_braced_code(part::rules);
    in_.set_mode(part::rules);
    spec_.rules.push_back(added);
  }

  void read_pattern(rule& added) {
    const std::size_t begin = in_.offset();
    std::size_t head_end = std::string_view::npos;
    std::vector<part> outer;  // the mode around each open group
    while (!in_.at_end() && in_.peek().kind != piece::blank) {
      const token found = next();
      if (found.kind == piece::slash && outer.empty() && head_end > found.offset) head_end = found.offset;
      if (found.kind == piece::close && !outer.empty()) in_.set_mode(outer.back()), outer.pop_back();
      if (found.kind != piece::open) continue;
      outer.push_back(in_.mode());
      if (const std::size_t flag = found.text.find_last_of("xX"); flag != std::string_view::npos)
        in_.set_mode(found.text.find('-') < flag ? part::pattern : part::spaced_pattern);
    }
    added.pattern = spec_.text.substr(begin, in_.offset() - begin);
    added.head = added.pattern.substr(0, head_end - begin);
  }

  /// Up to the end of the first line on which no brace is open.
  std::string_view read_braced_code(part then) {
    const std::size_t begin = in_.offset();
    in_.set_mode(part::action);
    int depth = 0;
    token found = next();
    for (; !found.is_end() && (found.kind != piece::line_end || depth > 0); found = next())
      depth += found.kind == piece::open ? 1 : found.kind == piece::close ? -1 : 0;
    if (depth > 0) fail(begin, "the file ends before this action's braces are closed");
    in_.set_mode(then);
    return spec_.text.substr(begin, found.offset - begin);
  }

  spec spec_;
  spec_lexer::cursor in_;
};

}  // namespace from_flex
