// What can be wrong with a grammar, and the words for it.
#pragma once

#include <string_view>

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

// The reason, then after a colon the remedy. An @ stands for the fault's detail.
constexpr std::string_view describe(reason why) {
  switch (why) {
    case reason::none: break;
    case reason::unclosed_class: return R"(unclosed class: close it with ], or write \[ for a bracket)";
    case reason::unclosed_group: return R"(unclosed group: close it with ), or for a parenthesis write \()";
    case reason::unclosed_string: return "unclosed string: close the quote, or escape it";
    case reason::unopened_group: return R"(unopened group: write \) for a parenthesis)";
    case reason::nothing_to_repeat: return "nothing to repeat: escape the operator with a backslash";
    case reason::range_out_of_order: return "range out of order: put the lower end first, or a plain - last";
    case reason::counts_out_of_order: return "counts out of order: put the smaller count first";
    case reason::range_of_classes: return "unsupported range: it ends in a class; put a plain - last";
    case reason::unknown_escape:
      return R"(unknown escape: check the letter, or write \\ if a backslash is to be matched)";
    case reason::unknown_escape_in_hex:
      return R"(unknown escape: write \xHH, \x{H...}, \uHHHH, \u{H...} or \UHHHHHHHH)";
    case reason::unknown_escape_in_control: return R"(unknown escape: \c needs a printable ASCII character)";
    case reason::posix_class_outside_class:
      return "POSIX class outside a class: it needs two pairs of brackets, as in [[:digit:]] or [^[:digit:]]";
    case reason::undefined_name: return R"(undefined name: ctlex::define it, or write \{ for a brace)";
    case reason::undefined_name_of_class: return "undefined name: no such POSIX class";
    case reason::undefined_name_of_property:
      return "undefined name: no such Unicode category, script or binary property";
    case reason::bad_name: return "bad name: use a letter or _, then letters, digits, _ or -";
    case reason::bad_name_of_group: return "bad name: a group's is a letter or _, then letters, digits or _";
    case reason::cycle_of_definitions: return "undefined name: its definition is a cycle; repeat with *";
    case reason::name_defined_twice: return "name defined twice: rename or remove one definition";
    case reason::backreference: return R"(backreference: it is not regular; for a byte, write \xHH)";
    case reason::lazy_repeat_is_shortest:
      return "lazy repeat: put .leftmost_first() on its ctlex::rule, or drop the ? and put .shortest() on it";
    case reason::lazy_repeat_in_lexer:
      return "lazy repeat: put .leftmost_first() on its ctlex::rule; for the longest match, use a negated "
             "class, or "
             "split the rule";
    case reason::lazy_repeat:
      return "lazy repeat: the longest match wins by default; add ctlex::leftmost_first";
    case reason::needs_utf8: return "non-ASCII character in a class of bytes: add (?u) or ctlex::utf8";
    case reason::ill_formed_utf8: return R"(ill-formed UTF-8: for a raw byte, write (?-u:\xHH))";
    case reason::not_a_character: return "not a character: the number is too large, or a surrogate";
    case reason::unsupported_possessive:
      return "unsupported possessive repeat: it takes one character or class; drop the + if what follows "
             "cannot match what is repeated";
    case reason::unsupported_escape:
      return "unsupported escape: it means something to other engines, or outside a class, but not here; "
             "list the characters";
    case reason::unsupported_count: return R"(unsupported count: write {0,n}, or \{ for a brace)";
    case reason::unsupported_blank_in_count:
      return R"(unsupported blank in a count: remove it, or write \{ for a brace)";
    case reason::unsupported_group:
      return "unsupported group: there are (r), (?:r), (?<name>r), (?=r), (?!r), (?<=c), (?<!c) and the "
             "flags i, m, s, u, x and U";
    case reason::unsupported_lookbehind:
      return "unsupported lookbehind: it takes one character or class; for (?<=^|c) write (?<![^c]), and "
             "match a longer text as a part of the pattern";
    case reason::unsupported_unbounded_lookahead:
      return R"(unsupported lookahead: it may look at most 255 characters ahead; bound its repeats, as in \s{0,20})";
    case reason::unsupported_nested_lookahead:
      return "unsupported lookahead: inside another it takes one character or class; move it out, as from "
             "(?=a(?!bc)) to (?=a)(?!abc)";
    case reason::unsupported_lookahead_in_exception:
      return "unsupported lookahead: in .except() it takes one character or class; let the rule itself test "
             "the text, with a (?!...) at its start";
    case reason::unsupported_lookahead_with_context:
      return "unsupported lookahead: beside trailing context it takes one character or class; make the "
             "context a lookahead too, as in r(?:(?=s)), and bound its repeats";
    case reason::unsupported_lookahead_with_shortest:
      return "unsupported lookahead: under .shortest() it takes one character or class; use lazy repeats "
             "and .leftmost_first() instead";
    case reason::unsupported_group_in_look_around:
      return "unsupported group: one inside a lookahead or lookbehind cannot capture; write (?:c)";
    case reason::look_around_needs_utf8:
      return "unsupported lookaround or possessive repeat: it sees one byte, so it cannot test a character "
             "outside ASCII; add ctlex::utf8";
    case reason::look_around_among_raw_bytes:
      return "unsupported lookaround, possessive repeat or Unicode \\b: it cannot test a class with "
             "characters outside ASCII, such as [^a], if a (?-u) part takes or tests raw bytes; remove the "
             "(?-u), or let it see bytes too, as in (?-u:[^a]*+)";
    case reason::unsupported_context_without_token:
      return "unsupported trailing context: nothing stands before it; a rule that changes the mode can "
             ".allow_empty()";
    case reason::unsupported_empty_token:
      return "unsupported: .allow_empty() needs .to(), .push() or .pop(), or the rule would match for ever";
    case reason::unsupported_double_star:
      return "unsupported ** beside braces: write it, with its /, inside each alternative or outside them "
             "all";
    case reason::unsupported_with_globs:
      return "unsupported: glob_syntax goes with neither lex_syntax nor definitions";
    case reason::unsupported_trailing_context:
      return "unsupported trailing context: it must end a whole lexer rule, once; elsewhere write (?=s) "
             "for /s, or quote the / to match one";
    case reason::unsupported_context_outside_lexer:
      return R"(unsupported trailing context: write (?=s) for /s and (?=\n) for $, or quote the character to match it)";
    case reason::unsupported_collation: return "unsupported collating element: list the characters";
    case reason::unsupported_class_operand: return "unsupported operand: {-} and {+} join two [classes]";
    case reason::unsupported_start_condition:
      return "unsupported start condition: use .in(mode), or quote the < to match one";
    case reason::unsupported_anchor_in_definition:
      return "unsupported anchor in a Lex definition: use the definition only at a rule's start, or quote "
             "the ^";
    case reason::unsupported_mode_changes: return "unsupported: give a rule one of .to(), .push() and .pop()";
    case reason::unsupported_in_lexer: return "unsupported in a lexer: simulate_nfa is for ctlex::regex";
    case reason::unsupported_outside_lexer:
      return "unsupported outside a lexer: only definitions and options may follow the pattern, or the "
             "patterns of a set";
    case reason::unsupported_modes_outside_lexer:
      return "unsupported outside a lexer: only a lexer has modes; give the group without .in() or .in_all()";
    case reason::bare_string_among_rules:
      return "bare strings do not mix with rule and literal: write ctlex::rule(kind, pattern) or ctlex::skip";
    case reason::no_rules: return "no rules: a lexer needs at least one pattern";
    case reason::no_modes:
      return "no modes: the range given to .in() is empty; add a mode, or leave the rule out";
    case reason::too_large_count: return "too large: a count is at most 1000, or 65535 under leftmost_first";
    case reason::too_large_nesting: return "too large: groups and definitions nest at most 100 deep";
    case reason::too_large_class_nesting: return "too large: classes nest at most 16 deep";
    case reason::too_large_expansion:
      return "too large: with counts and definitions written out, the pattern passes 500000 nodes; use "
             "smaller counts, or shorten it";
    case reason::too_large_grammar:
      return "too large: with counts and definitions written out, the patterns up to this one pass 500000 "
             "nodes; use smaller counts";
    case reason::too_large_classes:
      return "too large: the classes pass a million ranges in all; shorten them";
    case reason::too_large_bracket_search:
      return "too large: finding what closes each [ takes too long; write \\[ for a plain bracket";
    case reason::too_large_alphabet:
      return "too large: lookarounds tell too many kinds of character outside ASCII apart; use fewer "
             "different ones";
    case reason::too_large_rule_count:
      return "too large: a lexer has at most 20000 rules, and a set as many patterns; split it";
    case reason::too_large_group_count:
      return "too large: at most 255 groups can capture; write the others as (?:r)";
    case reason::too_large_modes: return "too large: there are at most 255 modes, and each fits 32 bits";
    case reason::too_large_kind: return "too large: a kind that is carried as an int must fit 32 bits";
    case reason::too_large_depth: return "too large: max_depth is from 0 to 4096";
    case reason::too_large_to_capture:
      return "too large: the pattern's nodes times its groups, and times the length of any lookahead, pass "
             "@, which bounds the work for each byte of a capture; write groups as (?:r), use smaller "
             "counts, or raise ctlex::max_states";
    case reason::limit_not_positive: return "bad limit: max_states is at least 1";
    case reason::unreachable_rule:
      return "unreachable rule: move it before the rule that hides it, or add ctlex::allow_unreachable";
    case reason::unreachable_empty_rule:
      return "unreachable rule: it matches only the empty text, or none; for a plain |, ^ or $ use "
             "ctlex::literal, and to change the mode on no text, .allow_empty()";
    case reason::too_many_states: return "too many states: the DFA passes max_states(@) before minimisation";
    case reason::too_large_positions:
      return "too large: the patterns pass 250000 positions, and a Unicode class takes up to 1000; use "
             "smaller counts";
    case reason::too_large_overlap:
      return "too large: too many different classes overlap at one place; use fewer";
    case reason::too_large_open_lookaheads:
      return "too large: too many lookaheads are undecided at one place; use fewer";
    case reason::too_large_work: return "too large: building it passes the limit of @ operations";
    case reason::too_large_table:
      return "too large: the transition table passes 8388608 cells; add ctlex::compact";
    case reason::too_large_lookahead:
      return "too large: with the choices that anchors make between them, there are over 65535 rules";
    case reason::too_large_keyword_hash: return "too large: no perfect hash was found for the keywords";
    case reason::too_large_work_for_compiler:
      return "too large for the compiler: building it passes the limit of @ operations";
    case reason::too_large_step_for_compiler:
      return "too large for the compiler: a single step passes its limit on constant evaluation";
    case reason::too_large_checkpoint_for_compiler:
      return "too large for the compiler: a stage's data passes what one constant can hold";
    case reason::too_large_table_for_compiler:
      return "too large for the compiler: the transition table passes 1048576 cells, or 900000 writes to "
             "fill them";
    case reason::too_large_to_simulate_in_template:
      return "too large for the compiler: without a DFA, a template takes at most 16384 positions";
  }
  return "";
}

// How a reason's words go on in a lexer, which has more remedies than a regex.
constexpr std::string_view lexers_remedy(reason why) {
  switch (why) {
    case reason::unclosed_group: return " or use ctlex::literal";
    case reason::nothing_to_repeat: return ", or use ctlex::literal";
    case reason::cycle_of_definitions: return ", or nest with modes";
    case reason::too_large_grammar: return ", or split the lexer";
    default: return "";
  }
}

}  // namespace ctlex::detail
