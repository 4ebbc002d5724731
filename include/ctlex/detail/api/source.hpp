// From a template's arguments to its compiled form. A pipeline from driver/pipelines.hpp lists the stages,
// driver/rounds.hpp runs them inside the compiler, and driver/frozen.hpp copies the result into static
// arrays.
#pragma once

#include <initializer_list>

#include "ctlex/detail/driver/compiled.hpp"
#include "ctlex/detail/driver/frozen.hpp"
#include "ctlex/detail/driver/questions.hpp"
#include "ctlex/detail/grammar/short_name.hpp"

namespace ctlex::detail {

// Lets the library's other parts reach the insides of a lexer or a regex.
struct access {
  template <class Owner>
  struct source_type {
    using type = typename Owner::source;
  };
  template <class Owner>
  using source = typename source_type<Owner>::type;
  template <class Owner>
  CTLEX_INLINE static constexpr const auto& table() {
    return Owner::table();
  }
  template <class Owner>
  struct program_type {
    using type = typename Owner::program;
  };
  template <class Owner>
  using program = typename program_type<Owner>::type;
  template <class Owner>
  struct warnings_type {
    using type = typename Owner::warnings;
  };
  template <class Owner>
  using warnings = typename warnings_type<Owner>::type;
  template <class Owner>
  static constexpr std::size_t table_bytes() {
    return sizeof(typename Owner::frozen) + sizeof Owner::table();
  }
  template <class Owner>
  static constexpr bool has_dfa() {
    return Owner::shape.nfa.nodes == 0;
  }
  template <class Regex>
  static constexpr group_list groups() {
    return Regex::compiled::result().groups;
  }
  template <class Cursor>
  static constexpr auto names(const Cursor& cursor) {
    return cursor.names();
  }
  template <class Owner>
  static constexpr const auto& state(const Owner& owner) {
    return owner.state_;
  }
};

// What the types of a lexer or a regex depend on. After a fault it is that of an empty grammar.
struct table_shape {
  layout scanning{};
  array_sizes sizes{};
  bool has_symbols = false;
  bool is_utf8 = false;
  int state_count = 0;
  nfa_counts nfa{};          // all 0 if there is a DFA
  int jump_label_count = 0;  // in the direct code
  int kind_count = 1;
  uint64 error_kind = 0;
  uint64 end_kind = 0;
  warning_list warnings{};
  int group_count = 0;
  bool has_repeated_name = false;  // of a group
};

constexpr table_shape shape_of(const table_data& source) {
  table_shape shape;
  shape.group_count = source.groups.count;
  shape.has_repeated_name = source.groups.repeated_name != 0;
  shape.nfa = source.nfa.automaton.counts;
  shape.warnings = source.warnings;
  shape.has_symbols = source.characters.symbols.size > 0;
  shape.is_utf8 = source.rules.is_utf8 != 0 || source.nfa.is_utf8 != 0;
  if (shape.nfa.nodes > 0) shape.sizes = array_sizes_of<nfa_tables>(source);
  if (source.rules.kinds.size == 0) return shape;  // under simulate_nfa, or after a fault
  constexpr layout wide{.has_wide_states = true};
  shape.scanning = source.narrowest_layout();
  shape.sizes = shape.scanning.has_wide_states ? array_sizes_of<tables<wide>>(source)
                                               : array_sizes_of<tables<layout{}>>(source);
  shape.state_count = source.rules.accepting_rules.size - 1;
  shape.jump_label_count = source.direct.state_codes.size;
  shape.kind_count = source.rules.kinds.size - 1;
  shape.error_kind = source.rules.kinds[0];
  shape.end_kind = source.rules.kinds.back();
  return shape;
}

// `Frozen` is an argument so that files built with different CTLEX_ macros get different symbols.
template <class Frozen, class Compiled>
inline constexpr Frozen static_arrays{Compiled::result()};

template <class Frozen, class Compiled>
inline constexpr auto static_tables = static_arrays<Frozen, Compiled>.view(Compiled::result());

// What direct code is made from. See scan/direct/direct_code.hpp.
template <class Frozen, class Compiled, int LabelCount>
struct static_program {
  static constexpr int label_count = LabelCount;
  static constexpr const auto& table = static_tables<Frozen, Compiled>;
  static constexpr const state_code* codes = Compiled::result().direct.state_codes.data;
};

template <class Source, class Pipeline>
consteval int number_from() {
  static_assert(check<typename compiled<Source, Pipeline>::error>::passes);
  return compiled<Source, Pipeline>::result().number;
}

}  // namespace ctlex::detail
