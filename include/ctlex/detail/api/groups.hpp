// The groups of a match of a `regex`, and the tables that find them.
#pragma once

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

#include "ctlex/detail/api/group_fields.hpp"
#include "ctlex/detail/api/source.hpp"
#include "ctlex/detail/api/token.hpp"
#include "ctlex/detail/driver/capture_pipeline.hpp"
#include "ctlex/detail/grammar/fixed_string.hpp"
#include "ctlex/detail/scan/direct/direct_code.hpp"
#include "ctlex/detail/search/simulated_groups.hpp"

namespace ctlex::detail {

// A null pointer stands for a group that took no part, so an empty text must not have a null `data`.
template <class Char>
CTLEX_INLINE constexpr basic_input<Char> with_data(basic_input<Char> text) {
  return text.size == 0 && is_null(text.data) ? basic_input<Char>{no_units<Char>, 0} : text;
}

template <class Char>
CTLEX_INLINE constexpr capture_task<Char> whole_of(basic_input<Char> text) {
  return {with_data(text), 0, text.size, false};
}

// A match that does not lie in the text is cut to it, so that no byte outside is read.
template <class Char>
CTLEX_INLINE constexpr capture_task<Char> part_of(basic_input<Char> text, basic_match<Char> found) {
  const std::size_t begin = smaller(found.offset, text.size);
  return {with_data(text), begin, begin + smaller(found.text.size(), text.size - begin), true};
}

template <class Char>
CTLEX_INLINE constexpr std::basic_string_view<Char> text_between(const Char* begin, const Char* end) {
  return is_null(begin) ? std::basic_string_view<Char>{}
                        : std::basic_string_view<Char>{begin, static_cast<std::size_t>(end - begin)};
}

// What the types of the tables depend on.
struct capture_shape {
  layout scanning{};
  array_sizes sizes{};
  int jump_label_count = 0;
  int register_count = 0;
  nfa_counts nfa{};  // all 0 if there is a DFA
};

constexpr capture_shape shape_of(const capture_data& source) {
  const layout scanning = source.narrowest_layout();
  constexpr layout wide{.has_wide_states = true};
  return {scanning,
          scanning.has_wide_states ? array_sizes_of<capture_tables<wide>>(source)
                                   : array_sizes_of<capture_tables<layout{}>>(source),
          source.direct.state_codes.size,
          2 * source.groups.count * (source.has_dfa() ? source.tagged.most_threads : 1),
          source.has_dfa() ? nfa_counts{} : source.nfa.automaton.counts};
}

template <class Source>
class group_finder {
  using built = compiled<Source, capture_pipeline>;
  static_assert(check<typename built::error>::passes);

  static constexpr capture_shape shape = shape_of(built::result());
  using program =
      static_program<frozen<capture_tables<shape.scanning>, shape.sizes>, built, shape.jump_label_count>;

 public:
  static constexpr int register_count = shape.register_count;

  // Returns whether the task's text matches. Group n then lies from registers[2n - 2] to registers[2n - 1].
  template <class Char>
  CTLEX_INLINE static constexpr bool find(const capture_task<Char>& task, const Char** registers) {
    if constexpr (shape.nfa.nodes > 0) {
      return find_groups_by_nfa<shape.nfa, register_count>(program::table.simulated, register_count, task,
                                                           registers);
    } else {
      using sink = register_sink<program, Char>;
      return find_groups_by_dfa<sink>(program::table, direct_code<program, shape.scanning, Char, sink>(),
                                      task, registers);
    }
  }
};

// The texts of compile errors, for driver/diagnostic.hpp. `Compiled` is the `compiled` (api/source.hpp) of
// the regex itself, which has the list of groups.
template <class Compiled>
struct repeated_name_report {
  static constexpr reason headline = reason::group_name_used_twice;
  static constexpr printable text{explain_repeated_name(Compiled::result().groups)};
};

template <class Compiled, fixed_string Name>
struct unknown_name_report {
  static constexpr reason headline = reason::no_such_group;
  static constexpr printable text{explain_groups(headline, Name, Compiled::result().groups)};
};

template <class Compiled, long long Number>
struct unknown_number_report {
  static constexpr reason headline = reason::no_such_group;
  static constexpr printable text{explain_unknown_group(Number, Compiled::result().groups)};
};

template <class Report, bool IsFault>
consteval bool passes_unless() {
  if constexpr (IsFault) static_assert(check<error_type<Report>>::passes);
  return true;
}

// Runs the finder, and then gives its registers as views.
template <class Source, int Count, class Char>
class found_groups {
 public:
  CTLEX_INLINE constexpr explicit found_groups(const capture_task<Char>& task)
      : whole_(task.text.data + task.begin, task.end - task.begin),
        matches_(group_finder<Source>::find(task, registers_)) {}

  CTLEX_INLINE constexpr bool matches() const { return matches_; }

  CTLEX_INLINE constexpr group_fields<std::basic_string_view<Char>, Count> fields() const {
    return fields(std::make_integer_sequence<int, larger(Count - 1, 0)>{});
  }

 private:
  template <int... Index>
  CTLEX_INLINE constexpr group_fields<std::basic_string_view<Char>, Count> fields(
      std::integer_sequence<int, Index...> /*others*/) const {
    return group_fields<std::basic_string_view<Char>, Count>::of(whole_, view(Count), view(Index + 1)...);
  }

  CTLEX_INLINE constexpr std::basic_string_view<Char> view(int group) const {
    if (!matches_ || group == 0) return {};
    return text_between(registers_[2 * group - 2], registers_[2 * group - 1]);
  }

  const Char* registers_[static_cast<unsigned>(larger(group_finder<Source>::register_count, 1))];
  std::basic_string_view<Char> whole_;
  bool matches_;
};

/// The groups of one match, each a view into the text. One that took no part has a null `data()`. A
/// structured binding gives groups 1 to n.
template <class Compiled, int Count, class Char>
struct group_views : group_fields<std::basic_string_view<Char>, Count> {
  /// The group with this number; 0 is the whole match.
  template <auto Number>
    requires std::is_convertible_v<decltype(Number), int>
  CTLEX_PUBLIC constexpr std::basic_string_view<Char> get() const {
    constexpr auto number = static_cast<long long>(Number);
    constexpr bool is_known = number >= 0 && number <= Count;
    static_assert(passes_unless<unknown_number_report<Compiled, number>, !is_known>());
    return this->at(is_known ? static_cast<int>(number) : 0);
  }

  /// The group with this name.
  template <fixed_string Name>
  CTLEX_PUBLIC constexpr std::basic_string_view<Char> get() const {
    constexpr int number = Compiled::result().groups.find(Name);
    static_assert(passes_unless<unknown_name_report<Compiled, Name>, number == -1>());
    return this->at(larger(number, 0));
  }
};

}  // namespace ctlex::detail
