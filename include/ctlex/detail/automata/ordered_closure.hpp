// The closure of a list of threads, for ordered_kernels.hpp. As closure.hpp does for positions, it gives
// those that may take the next byte, and the rule that accepts.
//
// When a path of an ordered rule accepts, the paths after it are *cut*: a backtracking engine would never try
// them. Those before it go on, and replace the match if they accept too. So the last accepting state of a run
// gives Perl's match. For `a|ab` the cut leaves nothing after the `a`. For `ab|a` it leaves the thread that
// waits for `b`.
//
// A path may reach its end while a lookahead is undecided (guards.hpp). It is then *pending*, and counts the
// characters read since, its *delay*. If its guard holds, the state accepts *late*: `a(?=bc)` accepts after
// "abc" with a delay of 2. Two more rules keep the last accepting state the right one. An ordered path stays
// pending while an earlier one is, that ended before it. And a pending path is *beaten* once a better match
// is accepted.
#pragma once

#include "ctlex/detail/automata/dfa.hpp"
#include "ctlex/detail/automata/guards.hpp"
#include "ctlex/detail/automata/kernels.hpp"

namespace ctlex::detail {

struct guarded_thread {
  static constexpr int beaten =
      1 << 30;  // a delay above all others. Such a path can still cut those after it

  int node;
  int guard;
  int delay;  // in half characters, since a character may be two symbols
};

class ordered_closure {
 public:
  static constexpr int no_owner = -1;

  vec<int> owners;               // by node: its rule
  vec<int> hiders;               // by rule: one that has cut or beaten it, or -1
  vec<guarded_thread> arrivals;  // at a `take`, or pending

  constexpr ordered_closure(const thompson_nfa& nfa, const grammar& rules, dfa& out)
      : nfa_(nfa), rules_(rules), out_(out) {}

  // Call it whenever the NFA has gained expressions.
  constexpr cost update() {
    for (int index = 0; index < nfa_.ends.size; ++index)
      owners.grow_to(nfa_.ends.data[index], nfa_.sources.data[index].rule);
    owners.grow_to(nfa_.counts.nodes, no_owner);
    hiders.grow_to(rules_.rules.size, -1);
    out_.first_outcome = code_of_halves(rules_.rules.size) + 1;
    return 20 + 3 * nfa_.ends.size + nfa_.counts.nodes / 2;
  }

  // A closure is begin(), then follow() for each thread in order, then finish().
  constexpr void begin(int start_mode, surroundings around) {
    arrivals.size = accepted_.size = guarded_visits_.size = 0;
    around_ = around;
    start_mode_ = start_mode;
    cutter_ = waiter_ = rejected_ = no_owner;
    last_guard_ = guard_after_ = guard_table::none;
    is_half_accepted_ = false;
    is_first_ = room_.begin_step(nfa_.counts);
  }

  constexpr void follow(guarded_thread from) {
    const int rule = owners.data[from.node];
    work_ += 12;
    if (are_rivals(cutter_, rule)) return note_hider(rule, cutter_);
    if (!is_within_limit()) return;
    // Neighbours often share a guard.
    if (from.guard != last_guard_) guard_after_ = guards_.after(last_guard_ = from.guard, around_);
    from.guard = guard_after_;
    if (from.guard == guard_table::broken) return;
    if (from.delay != 0) {
      reach_end(from);
      return;
    }
    follow_paths(
        nfa_.view(), {from.node, from.guard}, room_.untried.data,
        [this](int node, int guard) { return enters(node, guard); },
        [this](int kind, int value, int& guard) { return passes(kind, value, guard); },
        [this](int node, int guard) { return arrive(node, guard); });
  }

  constexpr accept_code finish() {
    return is_half_accepted_     ? code_of_halves(rules_.rules.size)
           : accepted_.size == 0 ? accepts_nothing
                                 : choose_match();
  }

  constexpr cost take_cost() {
    const cost work = work_ + guards_.work;
    work_ = guards_.work = 0;
    return work;
  }

  constexpr void serialize(auto& archive) { archive(owners, hiders, guards_); }

 private:
  constexpr void drop_arrivals(auto&& is_dropped) {
    int kept = 0;
    for (guarded_thread& each : arrivals) {
      if (!is_dropped(each)) arrivals.data[kept++] = each;
    }
    work_ += 3 * cost{arrivals.size};
    arrivals.size = kept;
  }

  // ---- Following the paths

  // Whether the paths of two rules are in one order. Under the option all are, and otherwise a rule's own.
  constexpr bool are_rivals(int earlier, int later) const {
    return earlier != no_owner && (earlier == later || rules_.has(role::leftmost_first));
  }

  // One step of the construction takes a closure for each column, and cannot pause.
  constexpr bool is_within_limit() const {
    if (work_ + guards_.work > limits::run_time_work)
      rules_.problem.report(
          {nfa_.counts.lookaheads > 0 ? reason::too_large_open_lookaheads : reason::too_large_overlap});
    return rules_.problem.why == reason::none;
  }

  // A path gives way to an earlier one only if that is sure to last as long.
  constexpr bool enters(int node, int guard) {
    work_ += 10;
    if (guard == guard_table::none) return is_first_(node, guard);
    if (is_first_.last_step[node] == is_first_.step) return false;
    work_ += guarded_visits_.size;
    if (!is_within_limit()) return false;
    for (const path& earlier : guarded_visits_) {
      if (earlier.node == node && guards_.includes(guard, earlier.note)) return false;
    }
    guarded_visits_.push({node, guard});
    return true;
  }

  constexpr bool passes(int kind, int value, int& guard) {
    if (kind == nfa_node::test) return holds(value, nfa_.labels.sets.data, around_);
    if (kind == nfa_node::context) return may_end_token(value);
    guard = guards_.with(guard, value, around_);
    return guard != guard_table::broken;
  }

  constexpr bool arrive(int node, int guard) {
    const int kind = nfa_.kinds.data[node];
    const int value = nfa_.values.data[node];
    if (kind == nfa_node::take) arrivals.push({node, guard, 0});
    if (kind == nfa_node::reject) rejected_ = end_marker::rule(value);
    if (kind != nfa_node::accept || !may_end_token(value)) return true;
    if ((value & accepting::half) != 0) return is_half_accepted_ = true;
    return reach_end({node, guard, 0});
  }

  constexpr bool may_end_token(int marker) const {
    const int rule = end_marker::rule(marker);
    return detail::may_end_token(rules_, rule, marker, start_mode_, rule == rejected_);
  }

  // Returns whether the later paths of its rule count.
  constexpr bool reach_end(const guarded_thread& ended) {
    const int rule = owners.data[ended.node];
    const bool is_ordered = rules_.is_ordered(static_cast<rule_index>(rule));
    const bool is_inside_character = ended.delay % 2 != 0;
    if (!are_rivals(waiter_, rule)) longest_wait_ = 0;
    work_ += 20;
    if (ended.guard == guard_table::none && !is_inside_character && ended.delay >= longest_wait_) {
      if (ended.delay != guarded_thread::beaten) accepted_.push(ended);
    } else if (!rules_.wants_whole_text) {
      if (is_shortest(ended)) drop_paths_of(rule);
      arrivals.push(ended);
      if (is_ordered) waiter_ = rule;
      longest_wait_ = larger(longest_wait_, ended.delay);
    }
    if (!is_ordered || ended.guard != guard_table::none) return true;
    cutter_ = rule;
    return false;
  }

  // A pattern of a set need match only once, too.
  constexpr bool is_shortest(const guarded_thread& ended) const {
    if (rules_.use == usage::set) return !rules_.wants_whole_text && ended.guard == guard_table::none;
    return (nfa_.values.data[ended.node] & accepting::shortest) != 0;
  }

  constexpr void drop_paths_of(int rule) {
    drop_arrivals([&](const guarded_thread& each) { return owners.data[each.node] == rule; });
  }

  // ---- What it accepts

  constexpr accept_code choose_match() {
    guarded_thread best = accepted_[0];
    for (const guarded_thread& each : accepted_) {
      if (beats(each, best)) best = each;
      if (is_shortest(each)) drop_paths_of(owners[each.node]);
    }
    if (rules_.use == usage::set) return code_of_set();
    if (rules_.use == usage::comparison) return code_of_comparison();
    const int winner = owners[best.node];
    for (const guarded_thread& each : accepted_) note_hider(owners[each.node], winner);
    if (nfa_.counts.lookaheads > 0) beat_pending(best);
    if (best.delay == 0) return code_of(static_cast<rule_index>(winner));
    out_.outcomes.items.push(winner);
    out_.outcomes.items.push(best.delay / 2);
    return out_.code_of_outcome();
  }

  constexpr bool beats(const guarded_thread& left, const guarded_thread& right) const {
    return left.delay != right.delay ? left.delay < right.delay
                                     : owners.data[left.node] <= owners.data[right.node];
  }

  constexpr void beat_pending(const guarded_thread& best) {
    drop_arrivals([&](guarded_thread& each) {
      if (nfa_.kinds.data[each.node] == nfa_node::take || !beats(best, each)) return false;
      const int rule = owners.data[each.node];
      note_hider(rule, owners.data[best.node]);
      each.delay = guarded_thread::beaten;
      return !rules_.is_ordered(static_cast<rule_index>(rule));
    });
  }

  constexpr accept_code code_of_comparison() const {
    matching_pair matching;
    for (const guarded_thread& each : accepted_) matching.add(owners[each.node]);
    return matching.code(rules_.rules.size);
  }

  constexpr accept_code code_of_set() {
    vec<int> members;
    for (const guarded_thread& each : accepted_) members.push(owners[each.node]);
    sort_threads(members.data, members.size);
    out_.outcomes.items.append(members.data, members.size);
    work_ += 40 + 10 * cost{members.size};
    return out_.code_of_outcome();
  }

  constexpr void note_hider(int rule, int hider) {
    if (rule != hider && hiders[rule] < 0) hiders[rule] = hider;
  }

  const thompson_nfa& nfa_;
  const grammar& rules_;
  dfa& out_;
  guard_table guards_{nfa_};

  // For the current closure only.
  cost work_ = 0;
  surroundings around_{};
  int start_mode_ = past_token_start;
  int cutter_ = no_owner;    // the last rule that has cut
  int waiter_ = no_owner;    // the last ordered rule with a pending path
  int longest_wait_ = 0;     // the greatest delay of the pending paths of its rivals so far
  int rejected_ = no_owner;  // the last rule of which an exception matches
  int last_guard_ = guard_table::none;
  int guard_after_ = guard_table::none;
  bool is_half_accepted_ = false;
  vec<guarded_thread> accepted_;
  vec<path> guarded_visits_;
  first_visits is_first_{};
  path_room room_;
};

}  // namespace ctlex::detail
