// The macros and functions that a specification defines for itself, through which an action may change the
// mode or return.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "c_tokens.hpp"
#include "spec.hpp"

namespace from_flex {

using name_set = std::set<std::string_view>;

struct expansion {
  token_list result;  ///< A ## stays in it.
  name_set macros;    ///< Those that it went through.
};

class helpers {
 public:
  explicit helpers(const spec& source) : spec_(&source) {
    for (const std::string_view code : source.all_code()) {
      const token_list all = tokens_of(code);
      find_macros(all);
      find_functions(all);
    }
    // Newer versions of flex have these options for the two macros.
    for (const option& each : source.options) {
      if (each.name == "pre-action") add("YY_USER_ACTION", tokens_of(each.value)).is_macro = true;
      if (each.name == "post-action") add("YY_BREAK", tokens_of(each.value)).is_macro = true;
    }
  }

  [[nodiscard]] bool defines(std::string_view name) const { return helpers_.contains(name); }
  [[nodiscard]] const name_set& uses_of(std::string_view helper_name) const {
    return helpers_.at(helper_name).uses;
  }

  /// The names, and the helpers that use one of them, directly or through others.
  [[nodiscard]] name_set with_users(name_set names, bool through_functions = true) const {
    for (std::size_t before = 0; before < names.size();) {
      before = names.size();
      for (const auto& [name, each] : helpers_) {
        const auto is_named = [&](std::string_view used) { return names.contains(used); };
        if ((each.is_macro || through_functions) && std::any_of(each.uses.begin(), each.uses.end(), is_named))
          names.insert(name);
      }
    }
    return names;
  }

  /// Replaces each macro that has one meaning in all actions. Gives nothing if that does not end soon, as for
  /// a macro that names itself, or if it would matter when an operand of ## is expanded.
  [[nodiscard]] std::optional<expansion> expand(tokens code) const {
    constexpr std::size_t most_steps = 64;
    constexpr std::size_t most_tokens = 1024;
    expansion found{{code.begin(), code.end()}, {}};
    token_list& all = found.result;
    for (std::size_t index = 0, steps = 0; index < all.size();) {
      const tokens rest = tokens(all).subspan(index);
      const auto macro = helpers_.find(rest[0]);
      if (macro == helpers_.end() || !macro->second.is_certain ||
          (!macro->second.parameters.empty() && first_call(rest).size() == 1)) {
        ++index;
        continue;
      }
      const bool is_pasted = (index > 0 && all[index - 1] == "##") || (rest.size() > 1 && rest[1] == "##");
      if (is_pasted || ++steps > most_steps || all.size() > most_tokens) return std::nullopt;
      found.macros.insert(rest[0]);
      const tokens use = macro->second.parameters.empty() ? rest.first(1) : first_call(rest);
      token_list replaced = substitute(macro->second, use);
      replaced.insert(replaced.end(), rest.subspan(use.size()).begin(), rest.end());
      all.resize(index);
      all.insert(all.end(), replaced.begin(), replaced.end());
    }
    return found;
  }

 private:
  struct helper {
    name_set uses;  ///< In all its definitions.
    bool is_macro = false;
    bool is_certain = false;  ///< A macro that is defined once, before the rules and outside any #if.
    token_list parameters;    ///< `F()` has one, without a name.
    token_list body;
  };

  static token_list substitute(const helper& macro, tokens use) {
    const std::vector<tokens> arguments = arguments_of(use, macro.parameters.size());
    token_list result;
    for (const std::string_view each : macro.body) {
      const auto place = static_cast<std::size_t>(
          std::find(macro.parameters.begin(), macro.parameters.end(), each) - macro.parameters.begin());
      if (place == macro.parameters.size()) {
        result.push_back(each);
      } else if (place < arguments.size()) {
        result.insert(result.end(), arguments[place].begin(), arguments[place].end());
      }
    }
    return result;
  }

  helper& add(std::string_view name, tokens body) {
    helper& added = helpers_[name];
    added.uses.insert(body.begin(), body.end());
    added.is_certain = false;
    return added;
  }

  void find_macros(tokens all) {
    for (std::size_t index = 0; index < all.size(); ++index) {
      open_ifs_ += change_in_open_ifs(all[index]);
      if (!is_among(directive_name(all[index]), {"define", "undef"})) continue;
      const tokens line = directive(all.subspan(index + 1));
      if (line.empty()) continue;
      if (directive_name(all[index]) == "define") {
        add_macro(line);
      } else if (defines(line[0])) {
        helpers_[line[0]].is_certain = false;
      }
    }
  }

  /// The tokens after `#define`.
  void add_macro(tokens line) {
    const bool has_parameters = line.size() > 1 && line[1] == "(" &&
                                spec_->offset_of(line[1]) == spec_->offset_of(line[0]) + line[0].size();
    const tokens head = has_parameters ? first_call(line) : line.first(1);
    const tokens body = line.subspan(head.size());
    const bool is_first = !defines(line[0]);
    helper& added = add(line[0], body);
    added.is_macro = true;
    added.is_certain = is_first && open_ifs_ == 0 && spec_->is_before_rules(line[0]);
    added.body.assign(body.begin(), body.end());
    if (!has_parameters) return;
    for (const tokens each : arguments_of(head, head.size()))
      added.parameters.push_back(each.empty() ? "" : each[0] == "..." ? "__VA_ARGS__" : each[0]);
  }

  void find_functions(tokens rest) {
    while (!rest.empty()) {
      const tokens head = directive_name(rest[0]).empty() ? first_call(rest) : directive(rest);
      rest = rest.subspan(head.size());
      if (head.size() == 1 || head[1] != "(" || !directive_name(head[0]).empty()) continue;
      while (!rest.empty() && is_among(rest[0], {"const", "noexcept", "override"})) rest = rest.subspan(1);
      if (rest.empty() || rest[0] != "{") continue;
      const tokens body = first_run(rest, "}");
      if (!is_among(head[0], {"if", "for", "while", "switch", "catch"})) add(head[0], body);
      rest = rest.subspan(body.size());
    }
  }

  const spec* spec_;
  std::map<std::string_view, helper> helpers_;
  int open_ifs_ = 0;
};

}  // namespace from_flex
