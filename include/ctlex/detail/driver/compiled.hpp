// A pipeline's outcome, once the compiler has run its rounds (rounds.hpp).
//
// Clang leaves the value of a constant out of a precompiled header, a module or an editor's preamble, and
// works it out again in each file that comes across its name. But it keeps a template's argument. So under
// Clang the result is copied into one, and the rounds are named only in the bodies of functions, which it
// need not read.
#pragma once

#include "ctlex/detail/driver/diagnostic.hpp"
#include "ctlex/detail/driver/pipelines.hpp"
#include "ctlex/detail/driver/rounds.hpp"
#include "ctlex/detail/grammar/short_name.hpp"

namespace ctlex::detail {

// A view of a result; an empty one after a fault.
template <class Result>
constexpr Result load_result(const checkpoint_cursors& saved, const fault& problem) {
  Result result;
  if (problem.why == reason::none) archiver::load(result, saved);
  return result;
}

// What stands for the last round under Clang.
template <fault Problem, auto Copy>
struct copied_round {
  static constexpr fault problem = Problem;
  static constexpr checkpoint_cursors saved = checkpoint_cursors::at_start_of(Copy);
};

template <class Result>
constexpr checkpoint_cursors count_items(const checkpoint_cursors& saved, const fault& problem) {
  auto result = load_result<Result>(saved, problem);
  return archiver::count(result);
}

template <class Result, class Exact>
constexpr Exact copy_result(const checkpoint_cursors& saved, const fault& problem) {
  auto result = load_result<Result>(saved, problem);
  Exact copy{};
  archiver::save_exactly(result, checkpoint_cursors::at_start_of(copy));
  return copy;
}

// See refusal.hpp.
template <class Source, class Pipeline>
consteval bool fits_only_on_bytes() {
  if constexpr ((last_round<Source, Pipeline>::problem.remedies & remedy::on_bytes) != 0)
    return last_round<Source, on_bytes<Pipeline>>::problem.why == reason::none;
  return false;
}

// Only its type is used.
template <class Source, class Pipeline>
auto run_rounds() {
  using last =
      last_round<Source,
                 std::conditional_t<fits_only_on_bytes<Source, Pipeline>(), on_bytes<Pipeline>, Pipeline>>;
#ifdef __clang__
  using result = decltype(Pipeline::result);
  using exact = checkpoints::exact_for<count_items<result>(last::saved, last::problem)>;
  return plain_type<copied_round<last::problem, copy_result<result, exact>(last::saved, last::problem)>>();
#else
  return last{};
#endif
}

// Its user must assert check<error>::passes, which stops the compilation with one error that explains the
// fault, if there is one. That is not done here, since a compiler would list each template on the way.
template <class Source, class Pipeline>
struct compiled {
  using last = decltype(run_rounds<Source, Pipeline>());
  using error = typename diagnosis<Source, last::problem, last::problem.why != reason::none>::type;

  static constexpr auto result() {
    return load_result<decltype(Pipeline::result)>(last::saved, last::problem);
  }
};

// The same, but a DFA that is too large is no fault: the NFA takes its place.
template <class Source, class Pipeline, bool MayGiveUp = true>
using compiled_if_small =
    compiled<Source, std::conditional_t<MayGiveUp && is_limit_of_construction(
                                                         compiled<Source, Pipeline>::last::problem.why),
                                        without_dfa<Pipeline>, Pipeline>>;

}  // namespace ctlex::detail
