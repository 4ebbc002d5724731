// For a grammar that is past a limit: the rule that met it, and the remedies that are worth naming.
#pragma once

#include "ctlex/detail/analysis/growth.hpp"
#include "ctlex/detail/driver/construction.hpp"

namespace ctlex::detail {

// The rule that the subset construction, or the automaton that it reads, has grown by. -1 if none stands out.
constexpr int growing_rule(const determinization& built) {
  const look_around_subsets& subsets = built.subsets;
  const int rule_count = subsets.rules.rules.size;
  const bool has_states = subsets.result.starts.size > 0;
  if (subsets.is_ordered()) {
    if (!has_states) return -1;
    return fastest_growing_rule(
        rule_count, subsets.ordered.count(), [&](int kernel) { return subsets.ordered.threads_of(kernel); },
        [&](int thread) { return larger(subsets.ordered.rule_of_thread(thread), 0); });
  }
  if (built.positions.is_unfinished() || !has_states) return built.positions.positions.back().rule;
  return fastest_growing_rule(
      rule_count, subsets.kernels.count(), [&](int kernel) { return subsets.kernels.positions_of(kernel); },
      [&](int position) { return built.positions.positions.data[position].rule; });
}

// The entry that the stages were working on when they stopped.
constexpr entry_index entry_in_hand(const construction& built) {
  const parsing& parsed = built.parsed;
  if (const entry_index entry = parsed.patterns.next_entry(); entry != no_entry) return entry;
  if (const entry_index entry = parsed.members.next_entry(); entry != no_entry) return entry;
  if (const entry_index entry = parsed.char_classes.next_entry(); entry != no_entry) return entry;
  if (parsed.rules.rules.size == 1) return parsed.rules.rules[0].entry;
  if (built.determinizer.position_count() == 0) return no_entry;
  const int rule = growing_rule(built.determinizer);
  return rule < 0 ? all_entries : parsed.rules.rules[rule].entry;
}

// Whether simulate_nfa is sure to take a pattern whose DFA was begun.
constexpr bool fits_simulation(const construction& built) {
  return built.parsed.rules.built_in == site::program ||
         (built.determinizer.position_count() <= limits::simulated_positions &&
          built.parsed.patterns.expanded_size() <= limits::simulated_nodes);
}

// Whether a class such as \p{L} has been spelled in UTF-8.
constexpr bool has_large_byte_automaton(const parsing& parsed) {
  constexpr int most_small_edges = 16;
  for (const class_automaton& each : parsed.char_classes.automata) {
    if (each.end_edge - each.first_edge > most_small_edges) return !parsed.letters.has_symbols();
  }
  return false;
}

// With many distinct characters, a state has more edges on symbols than on UTF-8's few lead bytes, and that
// can take more work. Only pairs can take more states. Groups are left out, since for a wide text they must
// read what the regex does.
constexpr bool may_fit_on_bytes(const parsing& parsed) {
  constexpr int few_parts = 16;
  if (parsed.rules.problem.why == reason::too_many_states && !parsed.letters.has_pairs()) return false;
  return parsed.letters.names.size > few_parts && parsed.leaves.first_looked_at < 0 &&
         parsed.rules.use != usage::captures;
}

// A pipeline for that second try. If it fails too, the first fault is the one to report.
template <class Pipeline>
struct on_bytes : Pipeline {
  constexpr on_bytes(entry_list entries, site built_in) : Pipeline(entries, built_in) {
    this->parsed.wish = alphabet_wish::bytes_if_possible;
  }
};

constexpr unsigned remedies_for(const construction& built, const driver& drive) {
  const grammar& rules = built.parsed.rules;
  const determinization& determinizer = built.determinizer;
  const reason why = built.problem.why;
  unsigned found = 0;
  if (rules.use == usage::regex && !rules.has(role::simulate_nfa) &&
      determinizer.subsets.result.starts.size > 0 && fits_simulation(built))
    found |= remedy::simulate_nfa;
  if (!rules.has(role::utf8) && built.parsed.wish == alphabet_wish::symbols &&
      has_large_byte_automaton(built.parsed))
    found |= remedy::utf8;
  if (may_fit_on_bytes(built.parsed)) found |= remedy::on_bytes;
  const bool grows_with_states =
      why == reason::too_many_states || why == reason::too_large_work ||
      (why == reason::too_large_work_for_compiler && drive.at.allowance < limits::most_compile_time_work);
  if (grows_with_states && rules.max_states < limits::states) found |= remedy::max_states;
  if (!is_compilers_limit(why)) return found;
  if (rules.use == usage::lexer) found |= remedy::dynamic_lexer;
  if (rules.use == usage::regex) found |= remedy::dynamic_regex;
  if (rules.use == usage::set) found |= remedy::dynamic_regex_set;
  // With all states found, only the table's size could stop a dynamic type. A row has at most 256 cells.
  if (drive.at.has_all_states && determinizer.subsets.result.size() <= limits::table_cells / 256)
    found |= remedy::is_certain;
  return found;
}

// Call it after the pipeline's run(). For a limit, it fills in the fault's entry and remedies. Returns
// whether there is a fault.
template <class Pipeline>
constexpr bool complete_fault(Pipeline& built, const driver& drive) {
  fault& problem = built.problem;
  if (drive.is_past_allowance()) {
    const bool in_compiler = built.parsed.rules.built_in == site::compiler;
    problem.report({in_compiler ? reason::too_large_work_for_compiler : reason::too_large_work, no_entry, -1,
                    static_cast<int>(drive.at.allowance)});
  }
  if (is_limit_of_construction(problem.why)) {
    problem.entry = entry_in_hand(built);
    problem.remedies = remedies_for(built, drive);
    if constexpr (requires { built.amend_refusal(); }) built.amend_refusal();
  }
  if (built.parsed.rules.use == usage::lexer) problem.remedies |= remedy::in_lexer;
  return problem.why != reason::none;
}

// At run time nothing needs to pause. Returns whether it made its result.
template <class Pipeline>
constexpr bool run_to_end(Pipeline& pipeline) {
  driver drive({{}, 0, limits::run_time_work}, pipeline.problem);
  pipeline.run(drive);
  return !complete_fault(pipeline, drive);
}

}  // namespace ctlex::detail
