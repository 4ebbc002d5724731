// From flex's rules to ctlex's: their modes, their changes of mode, and which are skipped.
#pragma once

#include <algorithm>
#include <cstddef>
#include <ctlex/dynamic.hpp>
#include <list>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "../common/source.hpp"
#include "actions.hpp"
#include "c_tokens.hpp"
#include "helpers.hpp"
#include "remarks.hpp"
#include "spec.hpp"

namespace from_flex {

/// The most open pushes that a lexer can have.
inline constexpr int deepest_nesting = 4096;

struct translated_rule {
  const rule* source;
  std::string pattern;
  std::set<std::size_t> modes;
  std::optional<mode_change> change{};
  bool is_skipped = false;
  bool always_returns = false;
  bool is_default = false;  ///< The rule that flex adds, for a byte that no other matches.

  [[nodiscard]] bool has_kind() const { return !is_skipped && !source->is_end_of_file; }
};

class translation {
 public:
  std::vector<translated_rule> rules;  ///< The default rule is the last.
  std::list<remark> remarks;           ///< In the order of the file.
  bool has_user_action = false;
  bool has_own_break = false;
  bool uses_stack = false;
  bool has_modes = false;

  /// Throws ctlex::syntax_error if ctlex refuses a pattern.
  explicit translation(const spec& source) : spec_(&source) {
    if (source.conditions.size() > 255)
      throw examples::error_at(source.offset_of(source.conditions[255].name),
                               "a lexer has at most 255 modes");
    for (const definition& each : source.definitions)
      entries_.emplace_back(ctlex::define(each.name, each.pattern));
    for (const rule& each : source.rules) add_rule(each);
    add_rule(default_rule);
    rules.back().is_default = true;
    read_code();
    // They are a list, since Clang warns of std::stable_sort in libstdc++ 12.
    remarks.sort([](const remark& left, const remark& right) { return left.offset < right.offset; });
  }

 private:
  void add_rule(const rule& source) {
    // After a prefix, flex takes a < as it is.
    const bool looks_like_prefix = !source.is_end_of_file && source.pattern.starts_with('<');
    translated_rule added{&source, std::string(looks_like_prefix ? "\\" : "").append(source.pattern),
                          source.conditions};
    for (std::size_t mode = 0; mode < spec_->conditions.size(); ++mode) {
      const bool is_default = source.is_end_of_file || !spec_->conditions[mode].is_exclusive;
      if (source.has_star || (source.conditions.empty() && is_default)) added.modes.insert(mode);
    }
    // A mode keeps its first <<EOF>> rule.
    if (source.is_end_of_file)
      std::erase_if(added.modes, [this](std::size_t mode) { return !ended_modes_.insert(mode).second; });
    rules.push_back(added);
  }

  void read_code() {
    const helpers defined(*spec_);
    name_set used;
    for (const std::string_view code : spec_->all_code())
      for (const std::string_view each : tokens_of(code)) used.insert(each);
    has_user_action = defined.defines("YY_USER_ACTION");
    has_own_break = defined.defines("YY_BREAK");
    uses_stack =
        used.contains("yy_push_state") || used.contains("yy_pop_state") || used.contains("yy_top_state");
    has_modes =
        spec_->conditions.size() > 1 || uses_stack || used.contains("BEGIN") || used.contains("yybegin");
    const std::vector<mode_change> carried = read_actions(action_reader(*spec_, defined));
    // After yymore(), the next match ends the longer token, whatever its action is.
    if (has_user_action || has_own_break || used.contains("yymore")) skip_nothing();
    for (const remark& each : remark_finder(*spec_, defined, carried).find()) remarks.push_back(each);
  }

  /// From the last, since a | takes the action of the rule after it. Gives the changes that went into rules.
  std::vector<mode_change> read_actions(const action_reader& actions) {
    std::vector<mode_change> carried;
    bool may_match_at_end = false;
    action_summary summary{.change = std::nullopt, .does_more = true};  // of the default rule
    for (std::size_t index = spec_->rules.size(); index-- > 0;) {
      translated_rule& each = rules[index];
      if (!each.source->shares_next_action) {
        summary = actions.summarize(each.source->action, !is_for_end_of_file(index));
        if (summary.change) carried.push_back(*summary.change);
      }
      each.always_returns = summary.always_returns;
      if (each.source->is_end_of_file) continue;
      each.change = summary.change;
      each.is_skipped = !summary.does_more;
      const bool has_no_length = matches_empty_text(each.pattern, *each.source);
      if (!has_empty_token(each)) continue;
      if (!each.change) admit_empty_token(each, summary);
      may_match_at_end = may_match_at_end || (has_no_length && each.change);
    }
    // scan() asks for no token at the end of the input, but the cursor could skip its way there.
    if (may_match_at_end) skip_nothing();
    return carried;
  }

  void skip_nothing() {
    for (translated_rule& each : rules) each.is_skipped = false;
  }

  /// Whether an <<EOF>> rule has this rule's action.
  [[nodiscard]] bool is_for_end_of_file(std::size_t index) const {
    while (!rules[index].source->is_end_of_file && index > 0 && rules[index - 1].source->shares_next_action)
      --index;
    return rules[index].source->is_end_of_file;
  }

  /// The default rule beats a match of no length, so only trailing context makes an empty token.
  [[nodiscard]] bool has_empty_token(const translated_rule& each) const {
    const std::size_t context_size = each.source->pattern.size() - each.source->head.size();
    return context_size > 0 &&
           matches_empty_text(each.pattern.substr(0, each.pattern.size() - context_size), *each.source);
  }

  /// Here an empty token needs a change of mode in its rule.
  void admit_empty_token(translated_rule& each, const action_summary& action) {
    const std::size_t offset = spec_->offset_of(each.source->pattern);
    std::size_t other = 0;
    while (each.modes.contains(other)) ++other;
    if (action.may_change_mode && other < spec_->conditions.size()) {
      each.change = mode_change{"to", other};
      remarks.push_back({offset,
                         "an empty token needs a change of mode, so the rule has a .to() that is not flex's; "
                         "call the cursor's set_mode() on every path of the action"});
    } else {
      remarks.push_back({offset,
                         "an empty token: it counts only if the rule changes the mode; if the action needs "
                         "it, add a .to() for another mode"});
    }
  }

  [[nodiscard]] bool matches_empty_text(const std::string& pattern, const rule& source) const {
    std::vector<ctlex::dynamic_entry> entries = entries_;
    entries.emplace_back(ctlex::rule(0, pattern).to(1).allow_empty());
    ctlex::pattern_error why;
    const auto lexer = ctlex::dynamic_lexer::try_compile(entries, &why);
    if (!lexer) refuse(why, source);
    return !lexer->tokenize("").empty();
  }

  [[noreturn]] void refuse(const ctlex::pattern_error& why, const rule& source) const {
    const std::string message = why.what();
    std::string_view faulty = source.pattern;
    std::size_t offset = why.offset() - (faulty.starts_with('<') && why.offset() > 0 ? 1 : 0);
    for (const definition& each : spec_->definitions) {
      const std::string place = "\nin definition " + std::string(each.name);
      if (message.find(place + ",") != std::string::npos) faulty = each.pattern, offset = why.offset();
      if (message.find(place + ":") != std::string::npos) faulty = each.name, offset = 0;
    }
    std::string reason = message.substr(0, message.find("\nin "));
    std::replace(reason.begin(), reason.end(), '\n', ' ');
    throw examples::error_at(spec_->offset_of(faulty) + offset, reason);
  }

  static inline const rule default_rule{
      .conditions = {}, .has_star = true, .pattern = R"(.|\n)", .head = R"(.|\n)", .action = ""};

  const spec* spec_;
  std::set<std::size_t> ended_modes_;
  std::vector<ctlex::dynamic_entry> entries_{ctlex::lex_syntax, ctlex::allow_unreachable,
                                             ctlex::max_states(65535)};
};

}  // namespace from_flex
