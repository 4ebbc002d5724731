// A flex specification, taken apart. Each text is a view into the file.
#pragma once

#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace from_flex {

struct start_condition {
  std::string_view name;
  bool is_exclusive;
};

struct definition {
  std::string_view name;
  std::string_view pattern;
};

struct option {
  std::string_view word;
  std::string name;  ///< In lower case, and without the "no" that switches it off.
  bool is_on = true;
  std::string_view value{};
};

struct rule {
  std::set<std::size_t> conditions;  ///< Those that its prefix and scopes name, as places in the list.
  bool has_star = false;             ///< <*>
  bool is_end_of_file = false;
  std::string_view pattern;
  std::string_view head;  ///< The pattern without its trailing context.
  std::string_view action;
  bool shares_next_action = false;  ///< Its action is |.
};

struct spec {
  std::string_view text;
  std::vector<start_condition> conditions{{"INITIAL", false}};
  std::vector<definition> definitions{};
  std::vector<rule> rules{};
  std::vector<option> options{};
  std::vector<std::string_view> code{};          ///< All the C that is no action.
  std::vector<std::string_view> opening_code{};  ///< That before the first rule, which runs at each yylex().
  std::vector<std::string_view> code_between_rules{};
  bool ignores_case = false;

  [[nodiscard]] std::size_t offset_of(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - text.data());
  }

  [[nodiscard]] bool is_inside(std::string_view part, std::string_view whole) const {
    return offset_of(part) >= offset_of(whole) && offset_of(part) < offset_of(whole) + whole.size();
  }

  [[nodiscard]] bool is_before_rules(std::string_view part) const {
    return offset_of(part) < offset_of(rules.empty() ? code.back() : rules.front().pattern);
  }

  /// With the actions, in the order of the file.
  [[nodiscard]] std::vector<std::string_view> all_code() const {
    std::vector<std::string_view> all = code;
    for (const rule& each : rules)
      if (!each.action.empty()) all.push_back(each.action);
    std::sort(all.begin(), all.end(),
              [](std::string_view left, std::string_view right) { return left.data() < right.data(); });
    return all;
  }

  [[nodiscard]] bool is_on(std::string_view option_name, bool by_default) const {
    const auto last = std::find_if(options.rbegin(), options.rend(),
                                   [&](const option& each) { return each.name == option_name; });
    return last == options.rend() ? by_default : last->is_on;
  }

  /// Its place in `conditions`, or their number if there is no such one.
  [[nodiscard]] std::size_t find_condition(std::string_view name) const {
    std::size_t index = 0;
    while (index < conditions.size() && conditions[index].name != name) ++index;
    return index;
  }
};

}  // namespace from_flex
