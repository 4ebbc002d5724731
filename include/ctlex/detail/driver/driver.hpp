// Runs the steps of the construction, and is the only part of it that knows of pausing.
//
// A compiler allows one constant evaluation little work. So each algorithm is a stage: a class whose work is
// done by short member functions, its steps, each of which returns its cost (base/cost.hpp). Its run() lists
// its loops instead of running them:
//
//   constexpr void run(auto& passes) {
//     passes.once(&stage::prepare);
//     passes.for_each(states.size, &stage::visit);
//   }
//
// A pipeline is a class whose run() lists stages in the same way. The driver counts the calls in these lists,
// and keeps a program counter that says which one is next. The fuel is the work that it may do until the next
// pause. When that is spent it takes no more steps, so the remaining calls have no effect. When it is given
// the same lists again, it passes over what is done: paused at call 1, index 40, it skips `prepare` and goes
// on with visit(40).
//
// So a list is replayed after each pause. It may name steps, set pointers that are not saved, and branch on
// the results of the calls before the branch. Any other member that outlives a step must be in serialize().
//
// The allowance is the work that a pipeline may do in all. Past that, the grammar is refused as too large.
#pragma once

#include "ctlex/detail/driver/item_types.hpp"

namespace ctlex::detail {

// A place in one list.
struct list_counter {
  int call;
  int index;  // how far that call's loop has got
};

// All that the driver needs in order to go on.
struct progress {
  list_counter counters[3];  // in the pipeline, in a stage, and in the body of a nested loop
  cost spent;
  cost allowance;  // for the whole pipeline
  bool has_all_states = false;

  constexpr bool has_begun() const { return spent > 0; }
};

template <class Stage>
class pass_list;

class driver {
 public:
  static constexpr cost unlimited = cost{1} << 50;

  progress at;
  const fault& problem;  // no step is taken once a stage has reported one

  // No step starts once `fuel` is spent, nor past the allowance, which cannot grow beyond `most_allowed`.
  constexpr driver(const progress& from, const fault& reported, cost fuel = unlimited,
                   cost most_allowed = unlimited)
      : at(from),
        problem(reported),
        pause_at_(from.spent + fuel),
        most_allowed_(most_allowed),
        was_loaded_(from.has_begun()) {}

  template <class Stage>
  constexpr void run(Stage& stage) {
    if (calls_seen_++ != at.counters[0].call) return;
    // The arrays of a loaded pipeline are read-only, and only the stage that runs needs a copy of its own.
    if (was_loaded_ && at.spent < pause_at_) copying += archiver::make_writable(stage);
    pass_list<Stage> passes(*this, stage, 1);
    stage.run(passes);
    if (passes.finish()) ++at.counters[0].call;
  }

  // These three are calls in a pipeline's list too, so a replay does not repeat them. The allowance grows
  // with max_states, and again once the subset construction is done, so that a DFA that only just fitted can
  // still be minimised.
  constexpr void allow_for(int max_states) {
    if (calls_seen_++ == at.counters[0].call)
      allow(at.allowance * larger(max_states, limits::default_states) / limits::default_states);
  }
  constexpr void note_all_states_found() {
    if (calls_seen_++ != at.counters[0].call) return;
    allow(3 * at.allowance);
    at.has_all_states = true;
  }
  constexpr void allow_another(cost work) {
    if (calls_seen_++ == at.counters[0].call) allow(at.allowance + work);
  }

  // Ask these after the pipeline's run().
  constexpr bool is_finished() const {
    CTLEX_ASSERT(at.counters[0].call <= calls_seen_);  // a replayed list is no shorter than before
    return at.counters[0].call == calls_seen_;
  }
  constexpr bool is_past_allowance() const { return !is_finished() && at.spent >= at.allowance; }

  cost copying = 0;  // the cost of copying loaded arrays to make them writable

 private:
  template <class Stage>
  friend class pass_list;

  constexpr void allow(cost allowance) {
    at.allowance = smaller(allowance, most_allowed_);
    ++at.counters[0].call;
  }

  cost pause_at_;
  cost most_allowed_;
  bool was_loaded_;
  int calls_seen_ = 0;
};

// The `passes` that a stage's run() is given. A step is a member function of the stage.
template <class Stage>
class pass_list {
 public:
  constexpr pass_list(driver& owner, Stage& stage, int depth)
      : driver_(owner),
        stage_(stage),
        at_(owner.at.counters + depth),
        depth_(depth),
        stop_at_(owner.pause_at_ < owner.at.allowance ? owner.pause_at_ : owner.at.allowance) {
    CTLEX_ASSERT(depth < 3);  // there are no more counters
  }

  template <class Owner>
  constexpr void once(cost (Owner::*step)()) {
    if (calls_seen_++ != at_->call || driver_.at.spent >= stop_at_) return;
    CTLEX_ASSERT(at_->index == 0);  // or the replayed list is not the one that was paused
    driver_.at.spent += (stage_.*step)();
    if (driver_.problem.why == reason::none) ++at_->call;
  }

  // A step for each index from `first` up to `end`, which the steps may raise, as they do for a worklist.
  template <class Owner, class Index>
  constexpr void for_each(const int& end, cost (Owner::*step)(Index), int first = 0) {
    if (calls_seen_++ != at_->call) return;
    const reason& why = driver_.problem.why;
    cost fuel = stop_at_ - driver_.at.spent;
    int index = first + at_->index;
    while (index < end && fuel > 0 && why == reason::none)
      fuel -= (stage_.*step)(static_cast<Index>(index++));
    driver_.at.spent = stop_at_ - fuel;
    *at_ = index < end || why != reason::none ? list_counter{at_->call, index - first}
                                              : list_counter{at_->call + 1, 0};
  }

  // Steps until they have brought `size` down to 0.
  constexpr void until_empty(const int& size, cost (Stage::*step)()) {
    if (calls_seen_++ != at_->call) return;
    const reason& why = driver_.problem.why;
    cost fuel = stop_at_ - driver_.at.spent;
    while (size > 0 && fuel > 0 && why == reason::none) fuel -= (stage_.*step)();
    driver_.at.spent = stop_at_ - fuel;
    if (size == 0 && why == reason::none) ++at_->call;
  }

  // As for_each, where the body is a list of loops itself.
  constexpr void nest(const int& end, void (Stage::*body)(pass_list&, int)) {
    if (calls_seen_++ != at_->call) return;
    for (pass_list inner(driver_, stage_, depth_ + 1); at_->index < end; ++at_->index) {
      (stage_.*body)(inner, at_->index);
      if (!inner.finish()) return;
    }
    CTLEX_ASSERT(at_[1].call == 0 && at_[1].index == 0);  // a body must not lower `end`
    *at_ = {at_->call + 1, 0};
  }

  // Returns whether all the loops are done. If so, the list may be run afresh.
  constexpr bool finish() {
    CTLEX_ASSERT(at_->call <= calls_seen_);  // a replayed list is no shorter than before
    if (at_->call != calls_seen_) return false;
    at_->call = calls_seen_ = 0;
    return true;
  }

 private:
  driver& driver_;
  Stage& stage_;
  list_counter* at_;
  int depth_;
  cost stop_at_;
  int calls_seen_ = 0;
};

}  // namespace ctlex::detail
