// Runs a pipeline inside the C++ compiler, under its default limits.
//
// The compiler's limit applies to each constant separately. So the work is cut into rounds, each the
// initialiser of one constant. A round loads the pipeline's saved state, its checkpoint, works until its fuel
// is spent, and saves a new checkpoint. Most grammars are done in round 0.
//
// Costs are estimates, and one step may be very long, so a round can still pass the compiler's limit. It is
// then no constant, which a template can detect, and is tried again with less fuel. If a single step is too
// much, the library refuses the grammar, and names the rule that the step was for.
#pragma once

#include <type_traits>

#include "ctlex/detail/driver/refusal.hpp"

namespace ctlex::detail {

struct round_plan {
  progress at{{}, 0, limits::compile_time_work};
  checkpoint_cursors from{};  // the checkpoint to load, once the work has begun
  cost fuel = limits::round_fuel;
  cost slow_until = 0;  // after a failed round, the fuel stays low until this much work is done
  bool has_failed = false;
  reason refusal = reason::none;
};

struct round_status {
  progress at;
  fault problem;
  bool is_last;
  bool is_full;  // the checkpoint had no room
};

struct round_result {
  round_status status;
  checkpoint saved;  // the whole pipeline or, after the last round, only its result
};

// Not a template of the grammar: that would put all its rules into the names and debug information here.
template <class Pipeline>
constexpr round_status work_one_round(entry_list entries, const round_plan& plan,
                                      const checkpoint_cursors& to) {
  CTLEX_ASSERT(plan.fuel > 0);
  Pipeline pipeline(entries, site::compiler);
  if (plan.at.has_begun()) archiver::load(pipeline, plan.from);
  driver drive(plan.at, pipeline.problem, plan.refusal == reason::none ? plan.fuel : 0,
               limits::most_compile_time_work);
  pipeline.run(drive);
  pipeline.problem.report({plan.refusal});
  if (complete_fault(pipeline, drive))
    return {.at = drive.at, .problem = pipeline.problem, .is_last = true, .is_full = false};

  const cost saving =
      drive.is_finished() ? archiver::save(pipeline.result, to) : archiver::save(pipeline, to);
  const bool is_full = saving < 0;
  drive.at.spent += drive.copying + (is_full ? 0 : saving);
  return {.at = drive.at, .problem = {}, .is_last = drive.is_finished() && !is_full, .is_full = is_full};
}

template <class Pipeline>
constexpr round_result run_round(entry_list entries, round_plan plan) {
  round_result round{};
  round.status = work_one_round<Pipeline>(entries, plan, checkpoint_cursors::at_start_of(round.saved));
  return round;
}

// GCC 12 takes a temporary for a constant only if it comes from a consteval function, and is in an array.
template <class Pipeline>
consteval round_result run_round_now(entry_list entries, round_plan plan) {
  return run_round<Pipeline>(entries, plan);
}

constexpr round_plan plan_after(round_plan plan, const round_result& round) {
  if (round.status.is_full) {
    plan.refusal = reason::too_large_checkpoint_for_compiler;
    return plan;
  }
  plan.at = round.status.at;
  plan.from = checkpoint_cursors::at_start_of(round.saved);
  const bool is_long = !plan.has_failed && plan.at.spent >= limits::work_before_long_rounds;
  if (plan.at.spent >= plan.slow_until) plan.fuel = is_long ? limits::long_round_fuel : limits::round_fuel;
  return plan;
}

// The same round again with an eighth of the fuel, until the step that was too long has a round to itself.
// A long round is first tried as a usual one.
constexpr round_plan plan_after_failure(round_plan plan) {
  plan.has_failed = true;
  if (plan.fuel > limits::round_fuel) {
    plan.fuel = limits::round_fuel;
    return plan;
  }
  if (plan.fuel == 1) plan.refusal = reason::too_large_step_for_compiler;
  if (plan.at.has_begun())
    plan.at.spent += limits::round_fuel;  // the failure took as long as a round at least
  plan.slow_until = plan.at.spent + plan.fuel;
  plan.fuel = larger<cost>(plan.fuel / 8, 1);
  return plan;
}

template <class Source, class Pipeline, int Number>
struct evaluation;

template <class Source, class Pipeline, int Number>
inline constexpr round_plan plan_of = evaluation<Source, Pipeline, Number - 1>::next_plan();
template <class Source, class Pipeline>
inline constexpr round_plan plan_of<Source, Pipeline, 0>{};

// `Source::entries` is the grammar. Each compiler has its own way to try an evaluation without doing it
// twice. `Deferred` keeps a member from being evaluated until it is named.
template <class Source, class Pipeline, int Number>
struct evaluation {
  static constexpr const round_plan& plan = plan_of<Source, Pipeline, Number>;

#ifdef __clang__
  // A reference is a constant if its initialiser turns out to be one.
  template <class Deferred>
  static inline const round_result& result = run_round<Deferred>(Source::entries.list(), plan);
  template <class Deferred>
  static constexpr bool is_constant =
      requires { typename std::bool_constant<result<Deferred>.status.is_last>; };
#else
#if CTLEX_IN_GCC_MODULE  // whose importers could not read the temporary below
  template <class Deferred>
  static constexpr round_result result = run_round<Deferred>(Source::entries.list(), plan);
#else
  // A temporary, since with -g GCC writes out every byte of a constant that has a name, unused room too.
  template <class Deferred>
  static constexpr const round_result (&held)[1] = {run_round_now<Deferred>(Source::entries.list(), plan)};
  template <class Deferred>
  static constexpr const round_result& result = held<Deferred>[0];
#endif
#if CTLEX_GNU
  // GCC remembers the value of a call.
  template <class Deferred>
  static constexpr bool is_constant = requires {
    typename std::bool_constant<run_round<Deferred>(Source::entries.list(), plan).status.is_last>;
  };
#else
  // Another compiler may not, so it never tries a round first.
  template <class Deferred>
  static constexpr bool is_constant = true;
#endif
#endif

  // A round that only reports a refusal takes no steps, so it is always a constant.
  static constexpr bool has_result = is_constant<Pipeline> || plan.refusal != reason::none;

  // GCC 12 cannot name `result` from outside this class.
  static consteval const round_result& outcome() { return result<Pipeline>; }

  static consteval bool is_last() {
    if constexpr (has_result) return result<Pipeline>.status.is_last;
    return false;
  }

  static consteval round_plan next_plan() {
    if constexpr (has_result) return plan_after(plan, result<Pipeline>);
    return plan_after_failure(plan);
  }
};

template <class Source, class Pipeline, int Number = 0,
          bool IsLast = evaluation<Source, Pipeline, Number>::is_last()>
struct last_round : last_round<Source, Pipeline, Number + 1> {};

template <class Source, class Pipeline, int Number>
struct last_round<Source, Pipeline, Number, true> {
  using last = evaluation<Source, Pipeline, Number>;
  static constexpr fault problem = last::outcome().status.problem;
  static constexpr checkpoint_cursors saved = checkpoint_cursors::at_start_of(last::outcome().saved);
};

}  // namespace ctlex::detail
