// Reads an action, far enough to tell which change of mode it always makes and whether it does more.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "c_tokens.hpp"
#include "helpers.hpp"
#include "spec.hpp"

namespace from_flex {

inline name_set flex_mode_changes() { return {"BEGIN", "yybegin", "yy_push_state", "yy_pop_state"}; }

struct mode_change {
  std::string_view modifier;  ///< to, push or pop
  std::size_t target;
  std::string_view statement{};  ///< The part of the action that makes it.
  name_set macros{};             ///< The file's own, through which it does.
};

struct action_summary {
  std::optional<mode_change> change;  ///< Its only one, if it always makes it.
  bool may_change_mode = false;
  bool does_more = false;
  bool always_returns = false;
};

class action_reader {
 public:
  action_reader(const spec& source, const helpers& defined) : spec_(&source), helpers_(&defined) {
    // From another action, a goto may jump over what stands before its label.
    for (const std::string_view code : source.all_code()) {
      const token_list all = tokens_of(code);
      for (std::size_t index = 1; index < all.size(); ++index)
        if (all[index - 1] == "goto") labels_.insert(all[index]);
    }
  }

  /// With `may_carry` false, it gives no change.
  [[nodiscard]] action_summary summarize(std::string_view action, bool may_carry) const {
    const token_list all = tokens_of(action);
    const std::vector<statement> statements = statements_of(all);
    const auto changes = [this](std::string_view name) { return changing_.contains(name); };
    const auto reads_mode = [this](std::string_view name) { return reading_mode_.contains(name); };
    const auto first_change = std::find_if(all.begin(), all.end(), changes);
    action_summary summary;
    summary.may_change_mode = first_change != all.end();
    // A rule's change comes before its action, which could then not learn the old mode.
    if (may_carry && !user_action_needs_old_mode() && std::count_if(all.begin(), all.end(), changes) == 1 &&
        std::none_of(all.begin(), first_change, reads_mode))
      summary.change = sure_change(statements);
    summary.does_more = std::any_of(all.begin(), all.end(), [&](std::string_view each) {
      return !is_among(each, {"{", "}", ";"}) &&
             !(summary.change && spec_->is_inside(each, summary.change->statement));
    });
    summary.always_returns = std::any_of(statements.begin(), statements.end(), [this](const statement& each) {
      return !each.is_conditional && is_return(each.run);
    });
    return summary;
  }

 private:
  /// One under an `if` is a part of that statement.
  struct statement {
    tokens run;
    bool is_conditional;  ///< By #if.
  };

  static std::vector<statement> statements_of(tokens rest) {
    std::vector<statement> found;
    for (int open_ifs = 0; !rest.empty();) {
      tokens run = first_run(rest, ";");
      if (is_among(rest[0], {"{", "}", "\n"})) run = rest.first(1);
      if (rest[0].starts_with('#')) run = directive(rest);
      open_ifs += change_in_open_ifs(rest[0]);
      found.push_back({run, open_ifs != 0});
      rest = rest.subspan(run.size());
    }
    return found;
  }

  /// YY_USER_ACTION runs before each action, and so before its change.
  [[nodiscard]] bool user_action_needs_old_mode() const {
    constexpr std::string_view name = "YY_USER_ACTION";
    return changing_.contains(name) || reading_mode_.contains(name) || leaving_.contains(name);
  }

  /// The change of a statement that is reached whenever the action runs.
  [[nodiscard]] std::optional<mode_change> sure_change(const std::vector<statement>& statements) const {
    for (const auto& [run, is_conditional] : statements) {
      // A macro that brings its own semicolon is a statement without one.
      for (const tokens candidate : {run, first_call(run)}) {
        if (auto change = is_conditional ? std::nullopt : change_by(candidate)) return change;
      }
      if (may_leave(run)) break;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool may_leave(tokens run) const {
    const bool has_own_break = is_among(run[0], {"for", "while", "do", "switch"});
    return std::any_of(run.begin(), run.end(), [&](std::string_view each) {
      const bool stays_inside = each == "break" || (each == "continue" && run[0] != "switch");
      // A directive in the middle of a statement may hide where that ends.
      return (leaving_.contains(each) && !(has_own_break && stays_inside)) || labels_.contains(each) ||
             (each.starts_with('#') && each.data() != run[0].data());
    });
  }

  [[nodiscard]] bool is_return(tokens run) const {
    const std::optional<expansion> expanded = helpers_->expand(run);
    const tokens bare = expanded ? unwrapped(expanded->result) : tokens{};
    return !bare.empty() && is_among(bare[0], {"return", "throw", "yyterminate"});
  }

  /// If the tokens are a statement that, with its macros expanded, only changes the mode.
  [[nodiscard]] std::optional<mode_change> change_by(tokens run) const {
    const std::optional<expansion> expanded = helpers_->expand(run);
    if (!expanded || expanded->result.empty() || !is_among(expanded->result.back(), {";", "}"}))
      return std::nullopt;
    std::optional<mode_change> change = change_in(unwrapped(expanded->result));
    if (!change) return std::nullopt;
    const std::size_t begin = spec_->offset_of(run.front());
    change->statement = spec_->text.substr(begin, spec_->offset_of(run.back()) + run.back().size() - begin);
    change->macros = expanded->macros;
    return change;
  }

  /// For `BEGIN S`, `yybegin(S)`, `yy_push_state(S)` and `yy_pop_state()`, also with a scanner as an
  /// argument.
  [[nodiscard]] std::optional<mode_change> change_in(tokens bare) const {
    if (bare.size() < 2 || helpers_->defines(bare[0])) return std::nullopt;
    if (bare[0] == "BEGIN") return change_to("to", bare.subspan(1));
    if (first_call(bare).size() != bare.size()) return std::nullopt;
    if (bare[0] == "yybegin") return change_to("to", arguments_of(bare)[0]);
    if (bare[0] == "yy_push_state") return change_to("push", arguments_of(bare)[0]);
    if (bare[0] == "yy_pop_state") return mode_change{"pop", 0};
    return std::nullopt;
  }

  /// A name may be several tokens, as `in-string` and `IN_ ## STRING` are.
  [[nodiscard]] std::optional<mode_change> change_to(std::string_view modifier, tokens argument) const {
    std::string name;
    for (const std::string_view each : unwrapped(argument)) name += each == "##" ? "" : each;
    const std::size_t target = name == "0" ? 0 : spec_->find_condition(name);
    if (target == spec_->conditions.size()) return std::nullopt;
    return mode_change{modifier, target};
  }

  const spec* spec_;
  const helpers* helpers_;
  name_set labels_;
  name_set changing_ = helpers_->with_users(flex_mode_changes());
  name_set reading_mode_ = helpers_->with_users({"YY_START", "YYSTATE", "yystart", "yy_top_state"});
  name_set leaving_ = helpers_->with_users(
      {"return", "goto", "break", "continue", "throw", "yyterminate", "REJECT", "yyreject", "YY_BREAK"},
      /*through_functions=*/false);
};

}  // namespace from_flex
