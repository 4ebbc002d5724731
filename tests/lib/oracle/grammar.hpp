// A grammar as plain data. The entries are spelled as the library spells them, so that one list can be given
// to both.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "oracle/parse.hpp"

namespace oracle {

inline constexpr int error_kind = -1;
inline constexpr int end_kind = -2;

enum class role { rule, literal, skip, invalid };
enum class mode_change { none, to, push, pop };

struct grammar_rule {
  role is = role::rule;
  int kind = error_kind;
  std::string text;
  std::optional<std::string> exception{};
  bool ignores_case = false;
  bool is_shortest = false;
  bool is_ordered = false;
  bool in_all_modes = false;
  bool allows_empty = false;
  std::vector<int> modes{0};
  mode_change change = mode_change::none;
  int target = 0;

  grammar_rule& except(std::string other) { return set(exception, std::move(other)); }
  grammar_rule& ignore_case() { return set(ignores_case, true); }
  grammar_rule& shortest() { return set(is_shortest, true); }
  grammar_rule& leftmost_first() { return set(is_ordered, true); }
  grammar_rule& allow_empty() { return set(allows_empty, true); }
  grammar_rule& in_all() { return set(in_all_modes, true); }
  grammar_rule& in(auto... mode) { return set(modes, std::vector<int>{static_cast<int>(mode)...}); }
  grammar_rule& to(auto mode) { return set(change, mode_change::to).set(target, static_cast<int>(mode)); }
  grammar_rule& push(auto mode) { return to(mode).set(change, mode_change::push); }
  grammar_rule& pop() { return set(change, mode_change::pop); }

  [[nodiscard]] bool is_active_in(int mode) const;

 private:
  grammar_rule& set(auto& field, auto value) {
    field = std::move(value);
    return *this;
  }
};

grammar_rule rule(int kind, std::string text);
grammar_rule literal(int kind, std::string text);
grammar_rule skip(std::string text);
grammar_rule invalid(std::string text);

struct definition {
  std::string name;
  std::string text;
};
inline definition define(std::string name, std::string text) { return {std::move(name), std::move(text)}; }

struct depth_limit {
  std::size_t pushes;
};
inline depth_limit max_depth(std::size_t pushes) { return {pushes}; }

struct grammar {
  std::vector<definition> definitions;
  std::vector<grammar_rule> rules;
  bool ignore_case = false;
  bool utf8 = false;
  bool unicode_classes = false;  ///< It comes with `utf8`.
  bool lex_syntax = false;
  bool leftmost_first = false;
  std::size_t max_depth = 64;

  void add(const definition& entry) { definitions.push_back(entry); }
  void add(const grammar_rule& entry) { rules.push_back(entry); }
  void add(depth_limit entry) { max_depth = entry.pushes; }
  void add(bool grammar::* option) {
    this->*option = true;
    utf8 = utf8 || unicode_classes;
  }

  /// Parses the pattern of one of the rules, or its exception, with the options and definitions applied.
  [[nodiscard]] pattern pattern_of(const grammar_rule& entry) const;
  [[nodiscard]] std::optional<expression> exception_of(const grammar_rule& entry) const;
  [[nodiscard]] character_use use() const;
  /// Mode 0 and every mode that a rule names.
  [[nodiscard]] std::vector<int> modes() const;
};

inline constexpr auto ignore_case = &grammar::ignore_case;
inline constexpr auto utf8 = &grammar::utf8;
inline constexpr auto unicode_classes = &grammar::unicode_classes;
inline constexpr auto lex_syntax = &grammar::lex_syntax;
inline constexpr auto leftmost_first = &grammar::leftmost_first;

grammar grammar_of(const auto&... entries) {
  grammar result;
  (result.add(entries), ...);
  return result;
}

}  // namespace oracle
