// Words for the rules, starts and accepting states of a DFA, shared by the drawing and the explanation.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "ctlex/detail/explain/subject.hpp"

namespace ctlex::detail {

// Adds an item to a list in prose.
inline void add_listed(std::string& list, std::string_view item, std::string_view separator = ", ") {
  list.append(list.empty() ? "" : separator).append(item);
}

// A rule's pattern, cut short if it is long.
inline std::string excerpt_of(const grammar& rules, rule_index rule) {
  message written;
  written.add_excerpt(rules.entry_of(rule).view(), 0);
  return text_of(written);
}

struct start_caption {
  state_id state;
  std::string text;
};

class captions {
 public:
  captions(const subject& shown, const whole_dfa_pipeline& built) : shown_(shown), built_(built) {}

  // What a state accepts and, where anchors make that depend on the text ahead, when. Empty if nothing.
  std::string accepted(state_id state) const {
    std::string text;
    const dfa& automaton = built_.minimal_dfa();
    const auto accepts_before = [&](int column) { return automaton.accepts_before(state, column); };
    for (const auto& [accepts, when] : by_case(accepts_before, "before ", names_of(automaton.aheads))) {
      if (accepts != accepts_nothing)
        add_listed(text, accepted_name(static_cast<accept_code>(accepts)) + when, "; ");
    }
    return text;
  }

  // The live start states, each with the mode and the text behind for which it is the start.
  std::vector<start_caption> starts() const {
    std::vector<start_caption> found;
    int slot = 0;
    for (const std::string& name : slot_names()) {
      const auto start_after = [&](int behind) { return built_.minimal_dfa().start(slot, behind); };
      for (const auto& [state, when] :
           by_case(start_after, "after ", names_of(built_.minimal_dfa().behinds))) {
        if (state != dead_state) found.push_back({state, std::string{"start"}.append(name).append(when)});
      }
      ++slot;
    }
    return found;
  }

 private:
  static std::vector<std::string> names_of(const lookahead_columns& aheads) {
    std::vector<std::string> names{"the end", "\\n", "\\r\\n"};
    for (int column = static_cast<int>(look_kind::word); column < aheads.count(); ++column) {
      names.push_back(column == static_cast<int>(look_kind::other)     ? "other bytes"
                      : column == static_cast<int>(look_kind::last_lf) ? "a last \\n"
                                                                       : class_label(aheads.bytes(column)));
    }
    return names;
  }

  static std::vector<std::string> names_of(const lookbehind_columns& behinds) {
    std::vector<std::string> names{"nothing"};
    for (int column = 1; column < behinds.count(); ++column)
      names.push_back(column == usual_column ? "other bytes" : class_label(behinds.bytes(column)));
    return names;
  }

  // Groups the cases in `names` by the value that `lookup` gives for their index, and words each group, as in
  // " before \n or \w". If all give the same value, the words are empty.
  static std::map<int, std::string> by_case(const auto& lookup, std::string_view side,
                                            const std::vector<std::string>& names) {
    std::map<int, std::string> groups;
    int index = 0;
    for (const std::string& name : names) add_listed(groups[lookup(index++)], name, " or ");
    for (auto& [value, when] : groups)
      when = groups.size() == 1 ? "" : std::string{" "}.append(side).append(when);
    return groups;
  }

  std::string accepted_name(accept_code accepts) const {
    const dfa& automaton = built_.minimal_dfa();
    const rule_index rule = automaton.rule_in(accepts);
    if (rule == built_.parsed.rules.rules.size) return "its half of a trailing context";
    std::string name = shown_.is_lexer ? "rule " + std::to_string(rule) : "a match";
    if (!automaton.is_late(accepts)) return name;
    return name + " that ended " + std::to_string(automaton.outcomes[accepts - automaton.first_outcome][1]) +
           " back";
  }

  // In the order of subset_construction::start_kernel.
  std::vector<std::string> slot_names() const {
    std::vector<std::string> names;
    if (built_.parsed.rules.has_modes()) {
      for (const int mode : built_.parsed.rules.mode_values)
        names.push_back(" in mode " + std::to_string(mode));
    }
    names.emplace_back(built_.parsed.rules.has_modes() ? " in other modes" : "");
    for (const expression& item : built_.parsed.expressions.items) {
      if (item.covers == part::whole_rule) continue;
      const std::string half = item.covers == part::token ? "token" : "context";
      names.push_back(" for the " + half + " of rule " + std::to_string(item.rule));
    }
    return names;
  }

  const subject& shown_;
  const whole_dfa_pipeline& built_;
};

}  // namespace ctlex::detail
