// What can be wrong with a grammar. wording.hpp has the words for it.
#pragma once

#include "ctlex/detail/grammar/numbers.hpp"

namespace ctlex::detail {

// The enumerators are worded like messages because Clang 14 prints them by name, but prints the text of a
// message as numbers (driver/diagnostic.hpp).
enum class reason : unsigned char {
  none,
  unclosed_class,
  unclosed_group,
  unclosed_string,
  unopened_group,
  nothing_to_repeat,
  range_out_of_order,
  counts_out_of_order,
  range_of_classes,
  unknown_escape,
  unknown_escape_in_hex,
  unknown_escape_in_control,
  posix_class_outside_class,
  undefined_name,
  undefined_name_of_class,
  undefined_name_of_property,
  bad_name,
  bad_name_of_group,
  name_defined_twice,
  cycle_of_definitions,
  backreference,
  lazy_repeat_is_shortest,
  lazy_repeat_in_lexer,
  lazy_repeat,
  needs_utf8,
  ill_formed_utf8,
  not_a_character,
  unsupported_possessive,
  unsupported_escape,
  unsupported_count,
  unsupported_blank_in_count,
  unsupported_group,
  unsupported_lookbehind,
  unsupported_unbounded_lookahead,
  unsupported_nested_lookahead,
  unsupported_lookahead_in_exception,
  unsupported_lookahead_with_context,
  unsupported_lookahead_with_shortest,
  unsupported_group_in_look_around,
  look_around_needs_utf8,
  look_around_among_raw_bytes,
  unsupported_trailing_context,
  unsupported_context_outside_lexer,
  unsupported_context_without_token,
  unsupported_empty_token,
  unsupported_double_star,
  unsupported_with_globs,
  unsupported_collation,
  unsupported_class_operand,
  unsupported_start_condition,
  unsupported_anchor_in_definition,
  unsupported_mode_changes,
  unsupported_in_lexer,
  unsupported_outside_lexer,
  unsupported_modes_outside_lexer,
  bare_string_among_rules,
  no_rules,
  no_modes,
  too_large_count,
  too_large_nesting,
  too_large_class_nesting,
  too_large_expansion,
  too_large_grammar,
  too_large_classes,
  too_large_bracket_search,
  too_large_alphabet,
  too_large_rule_count,
  too_large_group_count,
  too_large_modes,
  too_large_kind,
  too_large_depth,
  too_large_to_capture,
  limit_not_positive,
  no_such_group,
  group_name_used_twice,
  unreachable_rule,
  unreachable_empty_rule,
  // Limits that a stage after parsing meets. driver/refusal.hpp finds the rule and the remedies.
  too_many_states,
  too_large_positions,
  too_large_overlap,
  too_large_open_lookaheads,
  too_large_work,
  too_large_table,
  too_large_lookahead,
  too_large_keyword_hash,
  // Of those, the ones that hold only inside the compiler.
  too_large_work_for_compiler,
  too_large_step_for_compiler,
  too_large_checkpoint_for_compiler,
  too_large_table_for_compiler,
  too_large_to_simulate_in_template,
};

constexpr bool is_limit_of_construction(reason why) { return why >= reason::too_many_states; }
constexpr bool is_compilers_limit(reason why) { return why >= reason::too_large_work_for_compiler; }

// What a message about a limit may advise, as bits. driver/refusal.hpp picks those that suit the grammar.
namespace remedy {
inline constexpr unsigned simulate_nfa = 1;
inline constexpr unsigned max_states = 2;
inline constexpr unsigned dynamic_lexer = 4;
inline constexpr unsigned dynamic_regex = 8;
inline constexpr unsigned is_certain = 16;  // the dynamic type is sure to build the grammar
inline constexpr unsigned allow_unreachable = 32;
inline constexpr unsigned utf8 = 64;
inline constexpr unsigned on_bytes = 128;  // not for the user: the library builds the grammar again
inline constexpr unsigned dynamic_regex_set = 256;
inline constexpr unsigned in_lexer = 512;  // those of lexers_remedy()
}  // namespace remedy

struct fault {
  static constexpr int most_listed = 12;

  reason why = reason::none;
  entry_index entry = no_entry;  // without one, the grammar as a whole
  int offset = -1;               // in the entry's text; -1: the entry as a whole
  int detail = 0;  // the entry that hides an unreachable rule, the value of a limit, or a cycle's length
  unsigned remedies = 0;
  int listed[most_listed]{};  // the entries of a cycle's first definitions

  // Only the first fault is kept, since later ones may just follow from it.
  constexpr void report(const fault& found) {
    if (why == reason::none) *this = found;
  }
};

}  // namespace ctlex::detail
