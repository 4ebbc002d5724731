// Runs the compiler inside the C++ compiler, under its default limits.
//
// Each constexpr variable is evaluated with a fresh budget. So evaluation<Round> loads the snapshot of the
// round before, works for a while and saves a snapshot of its own. Most grammars are done in round 0.
#pragma once

#include <initializer_list>

#include "ctlex/compile/compiler.hpp"
#include "ctlex/support/snapshot.hpp"

namespace ctlex::detail {

// Every type of item that a stage keeps in an array.
template <template <class...> class Holder>
using with_item_types = Holder<int, char, uint64, byte_set, rule_info, node, expression, literal_info,
                               position, position_sets::set_union, node_facts, kernel, subset_state, edge,
                               partition::block, loop, mask_plan, search_plan, keyword_words, nfa_position>;

struct round_result {
  bool is_last = false;
  fault problem{};
  long long work = 0;
  with_item_types<snapshot> saved{};  // the whole compiler or, after the last round, only the job's result
};

// Not a template of the grammar: that would put all its rules into the names and debug information here.
template <class Job, bool Resumes>
constexpr round_result run_round(entry_list entries, goal purpose,
                                 [[maybe_unused]] const round_result* before) {
  round_result round;
  compiler<Job> running;
  budget meter{limits::work_per_evaluation, limits::compile_time_step};
  if constexpr (Resumes) {
    with_item_types<loader> load(before->saved, loading::copy);
    load(running);
    meter.work = before->work;
    meter.pause_at += before->work;
  }
  round.is_last = running.run(entries, purpose, meter, limits::compile_time_work);
  with_item_types<saver> save(round.saved);
  if (!round.is_last) save(running);
  if (round.is_last && !meter.failed()) save(running.job.result());
  if (round.saved.overflowed) {
    running.source.give_up(purpose, meter);
    round.is_last = true;
  }
  round.problem = meter.problem;
  round.work = meter.work;
  return round;
}

// `Source::entries` is the grammar.
template <class Source, class Job, goal Purpose, int Round>
inline constexpr round_result evaluation =
    run_round<Job, true>(Source::entries.list(), Purpose, &evaluation<Source, Job, Purpose, Round - 1>);

template <class Source, class Job, goal Purpose>
inline constexpr round_result evaluation<Source, Job, Purpose, 0> =
    run_round<Job, false>(Source::entries.list(), Purpose, nullptr);

template <class Source, class Job, goal Purpose, int Round = 0>
consteval const round_result& last_round() {
  if constexpr (evaluation<Source, Job, Purpose, Round>.is_last) {
    return evaluation<Source, Job, Purpose, Round>;
  } else {
    return last_round<Source, Job, Purpose, Round + 1>();
  }
}

// A view of a job's result; an empty one after a fault.
template <class Result>
constexpr Result result_of(const round_result& round) {
  Result result;
  with_item_types<loader> load(round.saved, loading::borrow);
  if (round.problem.why == reason::none) load(result);
  return result;
}

template <int Count>
struct entry_array {
  entry items[static_cast<unsigned>(Count) + 1]{};

  constexpr entry_list list() const { return {items, Count}; }
};

constexpr int sum_of(std::initializer_list<int> counts) {
  int sum = 0;
  for (const int count : counts) sum += count;
  return sum;
}

}  // namespace ctlex::detail
