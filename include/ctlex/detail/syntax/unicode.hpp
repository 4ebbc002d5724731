// Unicode properties and simple case folding.
#pragma once

#include <string_view>

#include "ctlex/detail/base/cost.hpp"
#include "ctlex/detail/syntax/char_set.hpp"
#include "ctlex/detail/syntax/unicode_data.hpp"

namespace ctlex::detail {

inline constexpr int first_extension = first_script + script_count;
inline constexpr int first_binary_property = first_extension + script_count;

// Reads a number of unicode_data.hpp, and moves past it.
constexpr int read_base_26(const char*& digits) {
  int value = 0;
  for (; *digits < 'a'; ++digits) value = 26 * (value + (*digits - 'A'));
  return value + (*digits++ - 'a');
}

// A name without what Unicode says to ignore: case, spaces, _ and -.
class loose_name {
 public:
  constexpr explicit loose_name(std::string_view spelling) {
    for (const char each : spelling) {
      if (size_ == capacity) break;
      if (each != ' ' && each != '_' && each != '-')
        letters_[size_++] = each >= 'A' && each <= 'Z' ? static_cast<char>(each + 32) : each;
    }
  }

  constexpr bool operator==(std::string_view other) const { return view() == other; }

  // The number of the property that is called so, or -1. Perl and Java put "Is" in front.
  constexpr int property() const {
    const int found = find(view());
    return found < 0 && view().starts_with("is") ? find(view().substr(2)) : found;
  }

 private:
  static constexpr std::size_t capacity = 40;  // longer than any name

  constexpr std::string_view view() const { return {letters_, size_}; }

  static constexpr int find(std::string_view name) {
    if (name.empty() || name[0] < 'a' || name[0] > 'z') return -1;
    for (const char* at = property_names[name[0] - 'a']; *at != '\0';) {
      const char* const known = at;
      while (*at != '=') ++at;
      const std::string_view known_name(known, static_cast<std::size_t>(at++ - known));
      if (const int number = read_base_26(at); known_name == name) return number;
    }
    return -1;
  }

  char letters_[capacity]{};
  std::size_t size_ = 0;
};

struct named_property {
  int number = -1;  // if there is none
  bool is_negated = false;
};

// For what stands in \p{...}: "Greek", "Script=Greek" or "Alphabetic=No".
constexpr named_property find_property(std::string_view spelling) {
  const std::size_t mark = spelling.find_first_of("=:");
  const loose_name name(spelling.substr(0, mark));
  if (mark == std::string_view::npos) return {name.property()};
  const loose_name value(spelling.substr(mark + 1));
  const int number = value.property();
  const bool is_script = number >= first_script && number < first_extension;
  if ((name == "gc" || name == "generalcategory") && number < first_script) return {number};
  if ((name == "sc" || name == "script") && is_script) return {number};
  if ((name == "scx" || name == "scriptextensions") && is_script)
    return {*property_ranges[number + script_count] == '\0' ? number : number + script_count};
  const bool is_yes = value == "y" || value == "yes" || value == "t" || value == "true";
  const bool is_no = value == "n" || value == "no" || value == "f" || value == "false";
  if (name.property() >= first_binary_property && (is_yes || is_no)) return {name.property(), is_no};
  return {};
}

// The number of the property that stands for a POSIX class under unicode_classes.
constexpr int property_of_posix_class(std::string_view name) {
  const posix_property* found = posix_properties;
  while (found->name != name) ++found;
  return found->number;
}

constexpr char_set members_of_property(int number) {
  char_set members;
  int last = 0;
  for (const char* digits = property_ranges[number]; *digits != '\0';) {
    const int first = last + read_base_26(digits);
    last = first + read_base_26(digits);
    members.ranges.push({first, last});
  }
  return members;
}

inline constexpr int case_run_count = sizeof case_runs / sizeof case_runs[0];

// The first of the case_runs (unicode_data.hpp) that ends at or after `character`.
constexpr int find_case_run(int character) {
  int low = 0;
  for (int high = case_run_count; low < high;) {
    const int middle = (low + high) / 2;
    if (case_runs[middle].last < character) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

constexpr bool has_other_case(int character) {
  const int run = find_case_run(character);
  return run < case_run_count && case_runs[run].first <= character;
}

// Adds every character that simple case folding makes equal to a member.
constexpr cost fold_unicode(char_set& members) {
  if (members.ranges.size == 0) return 1;
  cost work = 40;
  char_set partners;
  int next = find_case_run(members.ranges[0].first);
  for (const char_range& range : members.ranges) {
    while (next < case_run_count && case_runs[next].last < range.first) ++next;
    for (int index = next; index < case_run_count && case_runs[index].first <= range.last; ++index) {
      const case_run& run = case_runs[index];
      const int first = larger(range.first, run.first);
      const int last = smaller(range.last, run.last);
      const int passed = run.distance != 0
                             ? partners.add(first + run.distance, last + run.distance)
                             : partners.add(first - (first - run.first) % 2, last + (run.last - last) % 2);
      work += 6 + passed / 3;
    }
  }
  work += 5 * (members.ranges.size + partners.ranges.size);
  members.add(partners);
  return work;
}

}  // namespace ctlex::detail
