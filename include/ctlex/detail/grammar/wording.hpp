// The words for each fault.
#pragma once

#include <string_view>

#include "ctlex/detail/grammar/fault.hpp"
#include "ctlex/detail/grammar/limits.hpp"

namespace ctlex::detail {

// The reason, then after a colon the remedy. An @ stands for the fault's detail, and each # for the next
// limit.
struct wording {
  std::string_view words;
  int limits[2];

  constexpr wording(const char* text, int first = 0, int second = 0) : words(text), limits{first, second} {}
};

constexpr wording describe(reason why) {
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
      return {
          R"(unsupported lookahead: it may look at most # characters ahead; bound its repeats, as in \s{0,20})",
          limits::lookahead};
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
    case reason::too_large_count:
      return {"too large: a count is at most #, or # under leftmost_first", limits::repeat_count,
              limits::ordered_repeat_count};
    case reason::too_large_nesting:
      return {"too large: groups and definitions nest at most # deep", limits::nesting};
    case reason::too_large_class_nesting:
      return {"too large: classes nest at most # deep", limits::class_nesting};
    case reason::too_large_expansion:
      return {
          "too large: with counts and definitions written out, the pattern passes # nodes; use "
          "smaller counts, or shorten it",
          limits::tree_nodes};
    case reason::too_large_grammar:
      return {
          "too large: with counts and definitions written out, the patterns up to this one pass # "
          "nodes; use smaller counts",
          limits::tree_nodes};
    case reason::too_large_classes:
      return {"too large: the classes pass # ranges in all; shorten them", limits::class_steps};
    case reason::too_large_bracket_search:
      return "too large: finding what closes each [ takes too long; write \\[ for a plain bracket";
    case reason::too_large_alphabet:
      return "too large: lookarounds tell too many kinds of character outside ASCII apart; use fewer "
             "different ones";
    case reason::too_large_rule_count:
      return {"too large: a lexer has at most # rules, and a set as many patterns; split it", limits::rules};
    case reason::too_large_group_count:
      return {"too large: at most # groups can capture; write the others as (?:r)", limits::groups};
    case reason::too_large_modes:
      return {"too large: there are at most # modes, and each fits 32 bits", limits::modes};
    case reason::too_large_kind: return "too large: a kind that is carried as an int must fit 32 bits";
    case reason::too_large_depth: return {"too large: max_depth is from 0 to #", limits::depth};
    case reason::too_large_to_capture:
      return "too large: the pattern's nodes times its groups, and times the length of any lookahead, pass "
             "@, which bounds the work for each byte of a capture; write groups as (?:r), use smaller "
             "counts, or raise ctlex::max_states";
    case reason::limit_not_positive: return "bad limit: max_states is at least 1";
    case reason::no_such_group: return "no such group";
    case reason::group_name_used_twice: return "group name used twice";
    case reason::unreachable_rule:
      return "unreachable rule: move it before the rule that hides it, or add ctlex::allow_unreachable";
    case reason::unreachable_empty_rule:
      return "unreachable rule: it matches only the empty text, or none; for a plain |, ^ or $ use "
             "ctlex::literal, and to change the mode on no text, .allow_empty()";
    case reason::too_many_states: return "too many states: the DFA passes max_states(@) before minimisation";
    case reason::too_large_positions:
      return {
          "too large: the patterns pass # positions, and a Unicode class takes up to 1000; use "
          "smaller counts",
          limits::positions};
    case reason::too_large_overlap:
      return "too large: too many different classes overlap at one place; use fewer";
    case reason::too_large_open_lookaheads:
      return "too large: too many lookaheads are undecided at one place; use fewer";
    case reason::too_large_work: return "too large: building it passes the limit of @ operations";
    case reason::too_large_table:
      return {"too large: the transition table passes # cells; add ctlex::compact", limits::table_cells};
    case reason::too_large_lookahead:
      return {"too large: with the choices that anchors make between them, there are over # rules",
              limits::rule_ids};
    case reason::too_large_keyword_hash: return "too large: no perfect hash was found for the keywords";
    case reason::too_large_work_for_compiler:
      return "too large for the compiler: building it passes the limit of @ operations";
    case reason::too_large_step_for_compiler:
      return "too large for the compiler: a single step passes its limit on constant evaluation";
    case reason::too_large_checkpoint_for_compiler:
      return "too large for the compiler: a stage's data passes what one constant can hold";
    case reason::too_large_table_for_compiler:
      return {
          "too large for the compiler: the transition table passes # cells, or # writes to "
          "fill them",
          limits::compile_time_cells, limits::compile_time_writes};
    case reason::too_large_to_simulate_in_template:
      return {"too large for the compiler: without a DFA, a template takes at most # positions",
              limits::simulated_positions};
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
