// The groups of a regex's pattern, which are numbered from 1 by their parentheses.
#pragma once

#include <string_view>

#include "ctlex/detail/base/cost.hpp"
#include "ctlex/detail/base/hash_index.hpp"
#include "ctlex/detail/grammar/message.hpp"

namespace ctlex::detail {

class group_list {
 public:
  int count = 0;
  int repeated_name = 0;  // the first group whose name an earlier one has

  // Empty if it has none.
  constexpr std::string_view name_of(int group) const {
    for (int item = 0; item < named_.size && named_.data[item] <= group; ++item) {
      if (named_.data[item] == group) return name_at(item);
    }
    return {};
  }

  // A group with this name, or -1.
  constexpr int find(std::string_view name) const {
    for (int item = index_.find(hash_of(name)); item >= 0; item = index_.find_after(item)) {
      if (name_at(item) == name) return named_[item];
    }
    return -1;
  }

  constexpr void name_last(std::string_view name) {
    if (repeated_name == 0 && find(name) > 0) repeated_name = count;
    names_.append(name.data(), static_cast<int>(name.size()));
    ends_.push(names_.size);
    index_.add(hash_of(name));
    named_.push(count);
  }

  constexpr void serialize(auto& archive) { archive(count, repeated_name, names_, ends_, index_, named_); }

 private:
  constexpr std::string_view name_at(int item) const {
    const int begin = item == 0 ? 0 : ends_[item - 1];
    return {names_.data + begin, static_cast<std::size_t>(ends_[item] - begin)};
  }

  // These have an item for each group that has a name.
  vec<int> named_;   // the group's number
  vec<char> names_;  // the names, one after another
  vec<int> ends_;    // where its name ends in names_
  hash_index index_;
};

// A stage (driver/driver.hpp) that copies the list into a pipeline's result.
struct group_copier {
  const group_list& parsed;
  group_list& out;

  constexpr void run(auto& passes) { passes.once(&group_copier::copy); }
  constexpr void serialize(auto& archive) { archive(out); }

  constexpr cost copy() {
    out = parsed;
    return 20 + 4 * cost{out.count};
  }
};

// "no such group: day" and then "the groups are: 1 year, 2 month, 3".
constexpr message explain_groups(reason why, std::string_view culprit, const group_list& groups) {
  constexpr int most_listed = 120;
  message out;
  add_reason(out, {why});
  out.add(": ");
  out.add_excerpt(culprit, 0);
  out.add(groups.count == 0 ? "\nthe pattern has no groups" : "\nthe groups are: ");
  for (int group = 1; group <= smaller(groups.count, most_listed); ++group) {
    if (group > 1) out.add(", ");
    out.add_number(group);
    if (!groups.name_of(group).empty()) out.add(" ");
    out.add_excerpt(groups.name_of(group), 0);
  }
  if (groups.count <= most_listed) return out;
  out.add(", and so on to ");
  out.add_number(groups.count);
  return out;
}

constexpr message explain_repeated_name(const group_list& groups) {
  return explain_groups(reason::group_name_used_twice, groups.name_of(groups.repeated_name), groups);
}

constexpr message explain_unknown_group(long long number, const group_list& groups) {
  message digits;
  digits.add(number < 0 ? "a negative number" : "");
  if (number >= 0) digits.add_number(number);
  return explain_groups(reason::no_such_group, {digits.text.data, static_cast<std::size_t>(digits.text.size)},
                        groups);
}

}  // namespace ctlex::detail
