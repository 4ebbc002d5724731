// Lists what a specification uses and the header does not do for it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "actions.hpp"
#include "c_tokens.hpp"
#include "counterparts.hpp"
#include "helpers.hpp"
#include "spec.hpp"

namespace from_flex {

/// Something that was not carried over.
struct remark {
  std::size_t offset;
  std::string text;
};

class remark_finder {
 public:
  /// `carried` has the changes of mode that went into rules.
  remark_finder(const spec& source, const helpers& defined, const std::vector<mode_change>& carried)
      : spec_(&source), helpers_(&defined) {
    for (const mode_change& each : carried) {
      for (const std::string_view token : tokens_of(each.statement)) carried_.insert(token.data());
      spent_macros_.insert(each.macros.begin(), each.macros.end());
    }
    for (const option& each : source.options)
      if (each.name == "prefix") prefix_ = each.value;
  }

  std::vector<remark> find() && {
    keep_macros_in_use();
    for (const option& each : spec_->options) read_option(each);
    for (const std::string_view code : spec_->all_code()) read_code(code);
    for (const std::string_view code : spec_->code_between_rules) {
      if (const token_list all = tokens_of(code); !all.empty())
        add(all[0], "code between rules",
            "flex gives it no sure meaning; move it into an action, or above %%");
    }
    return remarks_;
  }

 private:
  void add(std::string_view place, std::string_view subject, std::string_view advice) {
    remarks_.push_back({spec_->offset_of(place), std::string(subject).append(": ").append(advice)});
  }

  /// Without the statements that rules do, and the definitions of the macros that only those need.
  [[nodiscard]] token_list remaining_tokens(std::string_view code) const {
    const token_list all = tokens_of(code);
    token_list remaining;
    for (tokens rest = all; !rest.empty();) {
      const bool is_spent = rest.size() > 1 && is_among(directive_name(rest[0]), {"define", "undef"}) &&
                            spent_macros_.contains(rest[1]);
      if (!is_spent && !carried_.contains(rest[0].data())) remaining.push_back(rest[0]);
      rest = rest.subspan(is_spent ? directive(rest).size() : 1);
    }
    return remaining;
  }

  void keep_macros_in_use() {
    for (std::size_t before = 0; before != spent_macros_.size();) {
      before = spent_macros_.size();
      for (const std::string_view code : spec_->all_code())
        for (const std::string_view each : remaining_tokens(code)) spent_macros_.erase(each);
    }
  }

  void read_option(const option& each) {
    if (!each.is_on || has_word(settled_options, each.name)) return;
    std::string_view advice = advice_in(for_options, each.name);
    if (advice.empty()) advice = advice_in(for_hooks, each.name);
    // The others that start with yy choose which functions flex writes.
    if (advice.empty() && each.name.starts_with("yy")) return;
    add(each.word, "%option " + each.name,
        advice.empty() ? "flex's manual has no such option; check what it does in your flex" : advice);
  }

  void read_code(std::string_view code) {
    const token_list all = remaining_tokens(code);
    const bool is_action = std::any_of(spec_->rules.begin(), spec_->rules.end(),
                                       [&](const rule& each) { return each.action.data() == code.data(); });
    for (std::size_t index = 0; index < all.size(); ++index) {
      const std::string name = without_prefix(all[index]);
      const std::string_view directive_before = index > 0 ? directive_name(all[index - 1]) : "";
      if (directive_before == "define" && !advice_in(for_hooks, name).empty()) {
        read_hook(all[index]);
      } else if (directive_before != "undef" && is_use(name, all, index)) {
        read_use(name, all[index], is_action);
      }
    }
  }

  void read_hook(std::string_view name) {
    listed_.emplace(name);
    add(name, name,
        spec_->is_before_rules(name)
            ? advice_in(for_hooks, name)
            : "this definition holds only for the rules after it; run it only for those; no rule is skipped");
    const name_set leaving = helpers_->with_users({"break", "continue", "return", "goto"});
    if (name == "YY_BREAK" && !leaving.contains(name))
      add(name, name,
          "it has no break, so an action that does not leave runs on into the next; add that one's code");
  }

  void read_use(const std::string& name, std::string_view token, bool is_action) {
    std::string_view advice = advice_in(for_each_use, name);
    if (advice.empty() && is_action && changing_.contains(token))
      advice = "it changes the mode, so it needs the cursor";
    if (advice.empty() && is_action && rescanning_.contains(token))
      advice = "it moves the scanner in the text, so it needs the cursor";
    if (!advice.empty()) return add(token, token, advice);
    advice = advice_in(for_first_use, name);
    if (advice.empty() && (name.starts_with("yy_") || name.starts_with("YY_")) && !helpers_->defines(token))
      advice = "if this is a part of flex's scanner, it has no counterpart; work with the cursor instead";
    if (!advice.empty() && listed_.insert(name).second) add(token, token, advice);
  }

  /// Under `%option prefix="foo"`, foorestart is yyrestart.
  [[nodiscard]] std::string without_prefix(std::string_view token) const {
    if (!token.starts_with(prefix_)) return std::string(token);
    std::string name = "yy" + std::string(token.substr(prefix_.size()));
    const bool is_flex_name =
        !advice_in(for_each_use, name).empty() || !advice_in(for_first_use, name).empty();
    return is_flex_name ? name : std::string(token);
  }

  /// Some of flex's names are common words too, and some need a counterpart only where they are changed.
  static bool is_use(std::string_view name, tokens all, std::size_t index) {
    const std::string_view before = index > 0 ? all[index - 1] : "";
    const std::string_view after = index + 1 < all.size() ? all[index + 1] : "";
    if (is_among(name, {"yytext", "yyleng"})) return is_changed(all, index);
    if (name.starts_with("yy") || name.starts_with("YY")) return true;
    if (is_among(before, {".", "->"}) && !(index > 1 && all[index - 2] == "this")) return false;
    return !is_among(name, {"input", "lineno"}) || after == "(";
  }

  /// As in `--yyleng`, `*yytext = 0` and `yytext[yyleng - 1] = 0`.
  static bool is_changed(tokens all, std::size_t index) {
    if (index > 0 && is_among(all[index - 1], {"++", "--"})) return true;
    std::size_t after = index + 1;
    for (int depth = 0; after < all.size() && (depth > 0 || all[after] == "["); ++after)
      depth += all[after] == "[" ? 1 : all[after] == "]" ? -1 : 0;
    return after < all.size() && has_word("= += -= *= /= %= &= |= ^= <<= >>= ++ --", all[after]);
  }

  const spec* spec_;
  const helpers* helpers_;
  std::string_view prefix_ = "yy";
  std::set<const char*> carried_;  ///< Where each of those tokens stands.
  name_set spent_macros_;
  std::set<std::string> listed_;
  std::vector<remark> remarks_;
  name_set changing_ = helpers_->with_users(flex_mode_changes());
  name_set rescanning_ = helpers_->with_users({"yyless", "yymore", "unput", "yyunput", "yyinput"});
};

}  // namespace from_flex
