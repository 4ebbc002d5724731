#include "oracle/grammar.hpp"

#include <algorithm>
#include <set>

namespace oracle {
namespace {

flags flags_of(const grammar& rules, const grammar_rule& entry) {
  return {.ignore_case = rules.ignore_case || entry.ignores_case,
          .multiline = true,
          .unicode = rules.utf8,
          .unicode_classes = rules.unicode_classes,
          .lex_syntax = rules.lex_syntax,
          .is_rule = true,
          .leftmost_first = rules.leftmost_first || entry.is_ordered};
}

definitions names_of(const grammar& rules) {
  definitions names;
  for (const definition& each : rules.definitions) names[each.name] = each.text;
  return names;
}

/// In parentheses, since an exception has no trailing context.
pattern parse_exception(const grammar& rules, const grammar_rule& entry) {
  const std::string text = rules.lex_syntax ? *entry.exception : "(?:" + *entry.exception + ")";
  return parse(text, flags_of(rules, entry), names_of(rules));
}

/// A pattern that matches the text itself.
std::string escaped(const std::string& text) {
  static const character_set punctuation{false, named_ranges("punct")};
  std::string result;
  for (const char byte : text) {
    if (punctuation.contains(static_cast<unsigned char>(byte))) result += '\\';
    result += byte;
  }
  return result;
}

}  // namespace

grammar_rule rule(int kind, std::string text) { return {role::rule, kind, std::move(text)}; }
grammar_rule literal(int kind, std::string text) { return {role::literal, kind, std::move(text)}; }
grammar_rule skip(std::string text) { return {role::skip, error_kind, std::move(text)}; }
grammar_rule invalid(std::string text) { return {role::invalid, error_kind, std::move(text)}; }

bool grammar_rule::is_active_in(int mode) const {
  return in_all_modes || std::find(modes.begin(), modes.end(), mode) != modes.end();
}

pattern grammar::pattern_of(const grammar_rule& entry) const {
  return parse(entry.is == role::literal ? escaped(entry.text) : entry.text, flags_of(*this, entry),
               names_of(*this));
}

std::optional<expression> grammar::exception_of(const grammar_rule& entry) const {
  if (!entry.exception) return std::nullopt;
  return parse_exception(*this, entry).body;
}

character_use grammar::use() const {
  character_use all{.starts_in_unicode = utf8};
  for (const grammar_rule& entry : rules) {
    all.add(pattern_of(entry).use);
    if (!entry.exception) continue;
    character_use of_exception = parse_exception(*this, entry).use;
    of_exception.starts_in_unicode = false;
    all.add(of_exception);
  }
  return all;
}

std::vector<int> grammar::modes() const {
  std::set<int> named{0};
  for (const grammar_rule& each : rules) {
    named.insert(each.modes.begin(), each.modes.end());
    named.insert(each.target);
  }
  return {named.begin(), named.end()};
}

}  // namespace oracle
