// The groups of a match of a `dynamic_regex`, and the tables that find them.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "ctlex/detail/api/dynamic_grammar.hpp"
#include "ctlex/detail/api/groups.hpp"
#include "ctlex/detail/base/raise.hpp"

namespace ctlex::detail {

class dynamic_group_finder {
 public:
  // Throws pattern_error if there are too many groups.
  explicit dynamic_group_finder(const dynamic_grammar& source) {
    source.compile<capture_pipeline>()->result.store_in(table_, arrays_);
  }

  // Fills `views` with the whole match, then the groups. Returns whether the task's text matches.
  template <class Char>
  bool find(const capture_task<Char>& task, std::vector<std::basic_string_view<Char>>& views) const {
    const Char* registers[larger(limits::tagged_registers, 2 * limits::groups)];
    const bool matches =
        table_.simulated.counts.nodes > 0
            ? find_groups_by_nfa<on_heap, 0>(table_.simulated, table_.tag_count, task, registers)
            : find_groups_by_dfa<void>(table_, nullptr, task, registers);
    if (!matches && !task.is_known_to_match) return false;
    views.resize(static_cast<std::size_t>(table_.tag_count / 2) + 1);
    views[0] = {task.text.data + task.begin, task.end - task.begin};
    for (std::size_t group = 1; matches && group < views.size(); ++group)
      views[group] = text_between(registers[2 * group - 2], registers[2 * group - 1]);
    return matches;
  }

 private:
  heap_store arrays_;
  capture_tables<dynamic_layout> table_{};
};

/// The groups of one match, each a view into the text. One that took no part has a null `data()`.
template <class Char>
class dynamic_group_views {
 public:
  /// Not public.
  dynamic_group_views(std::shared_ptr<const group_list> groups,
                      std::vector<std::basic_string_view<Char>> views)
      : groups_(std::move(groups)), views_(std::move(views)) {}

  /// The group with this number; 0 is the whole match. Throws `pattern_error` if there is none.
  template <class Number>
    requires std::is_integral_v<Number> || unscoped_enum<Number>
  std::basic_string_view<Char> get(Number number) const {
    const auto index = static_cast<long long>(number);
    if (index < 0 || index > groups_->count)
      raise(dynamic_grammar::error_from(explain_unknown_group(index, *groups_.owner)));
    return views_.empty() ? std::basic_string_view<Char>{}
                          : views_[static_cast<std::size_t>(index)];  // empty after a move
  }

  /// The group with this name. Throws `pattern_error` if there is none.
  std::basic_string_view<Char> get(std::string_view name) const {
    const int number = groups_->find(name);
    if (number < 0)
      raise(dynamic_grammar::error_from(explain_groups(reason::no_such_group, name, *groups_.owner)));
    return get(number);
  }

 private:
  never_null<group_list> groups_;
  std::vector<std::basic_string_view<Char>> views_;
};

}  // namespace ctlex::detail
