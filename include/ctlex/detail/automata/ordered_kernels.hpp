// The subset construction on the NFA of ordered_nfa.hpp, for what followpos cannot express: leftmost_first,
// long lookaheads and sets. look_around.hpp runs it, and makes the states and edges.
//
// A kernel is a list of threads. When a path of an ordered rule accepts, the paths after it are *cut*: a
// backtracking engine would never try them. Those before it go on, and replace the match if they accept too.
// So the last accepting state of a run gives Perl's match, and the result is a DFA like any other. For `a|ab`
// the cut leaves nothing after the `a`. For `ab|a` it leaves the thread that waits for `b`.
//
// A path may reach its end while a lookahead is undecided (guards.hpp). It is then *pending*, and counts the
// characters read since, its *delay*. If its guard holds, the state accepts late: `a(?=bc)` accepts after
// "abc" with a delay of 2. To keep the last accepting state the right one, two more rules apply. An ordered
// path stays pending while an earlier one is. And a pending path is *beaten* once a longer match is accepted.
#pragma once

#include "ctlex/detail/automata/dfa.hpp"
#include "ctlex/detail/automata/guards.hpp"
#include "ctlex/detail/automata/kernels.hpp"

namespace ctlex::detail {

class ordered_kernels {
 public:
  const thompson_nfa& nfa;
  vec<int> hiders;  // by rule: one that has cut or beaten it, or -1

  constexpr ordered_kernels(const thompson_nfa& source, const alphabet& letters, dfa& out)
      : nfa(source), letters_(letters), rules_(letters.leaves.patterns.rules), out_(out) {}

  // Call it whenever the NFA has gained expressions.
  constexpr cost update() {
    if (kernels_.count == 0) kernels_.intern();
    for (int index = 0; index < nfa.ends.size; ++index)
      owners_.grow_to(nfa.ends.data[index], nfa.sources.data[index].rule);
    owners_.grow_to(nfa.counts.nodes, no_owner);
    hiders.grow_to(rules_.rules.size, -1);
    out_.first_outcome = code_of_halves(rules_.rules.size) + 1;
    return 20 + 3 * nfa.ends.size + nfa.counts.nodes / 2;
  }

  constexpr int count() const { return kernels_.count; }

  // A thread is its node or, if it has a guard or a delay, a negative number.
  constexpr slice<int> threads_of(int kernel) const {
    const slice<int> stored = kernels_[kernel];
    return stored.size == 0 ? stored : slice<int>{stored.data + 1, stored.size - 1};
  }
  constexpr int rule_of_thread(int number) const { return owners_.data[unpacked(number).node]; }

  // As subset_construction::start_kernel.
  constexpr int start_kernel(int slot, int start_mode) {
    kernels_.items.push(start_mode);
    const int begin = kernels_.items.size;
    for (int index = 0, halves = 0; index < nfa.sources.size && rules_.use != usage::set; ++index) {
      const expression& each = nfa.sources.data[index];
      if (each.covers == part::whole_rule
              ? slot < rules_.mode_count() && rules_.rules.data[each.rule].modes.has(slot)
              : rules_.mode_count() + halves++ == slot)
        kernels_.items.push(nfa.entries.data[index]);
    }
    if (rules_.use == usage::set) kernels_.items.push(rules_.wants_whole_text ? nfa.start : nfa.search_start);
    work_ += 4 * cost{nfa.sources.size};
    return end_kernel(begin);
  }

  // Whether the kernel's closure may depend on its surroundings.
  constexpr bool has_anchor(int kernel) {
    if (nfa.conditions.size == 0 && nfa.counts.lookaheads == 0) return false;
    const first_visits is_first = begin_step();
    const auto enters = [&](int node, int note) { return work_ += 8, is_first(node, note); };
    bool is_found = false;
    const auto passes = [&](int /*kind*/, int /*value*/, int /*note*/) { return !(is_found = true); };
    for (const int number : threads_of(kernel)) {
      if (number < 0) return true;
      follow_paths(nfa.view(), {number, 0}, untried_.data, enters, passes,
                   [&](int, int) { return !is_found; });
      if (is_found) return true;
    }
    return false;
  }

  // Takes the closure of a kernel, and returns what it accepts. move() then gives its successors.
  constexpr accept_code close(int kernel, surroundings around) {
    arrivals_.size = accepted_.size = guarded_visits_.size = 0;
    around_ = around;
    start_mode_ = kernel == 0 ? past_token_start : kernels_[kernel][0];
    cutter_ = waiter_ = rejected_ = no_owner;
    is_half_accepted_ = false;
    is_first_ = begin_step();
    for (const int number : threads_of(kernel)) follow(unpacked(number));
    const accept_code code = choose_match();
    list_labels();
    return code;
  }

  // The successor on the first of these bytes. It leaves only those of them that have the same one.
  constexpr int move(byte_set& alike) {
    const int byte = alike.first();
    for (const int label : labels_) {
      const byte_set& bytes = nfa.labels.sets.data[label];
      takes_byte_.data[label] = bytes.has(byte) ? 1 : 0;
      alike = takes_byte_.data[label] != 0 ? alike & bytes : alike - bytes;
    }
    work_ += 30 + 6 * cost{labels_.size} + arrivals_.size;
    kernels_.items.push(past_token_start);
    const int begin = kernels_.items.size;
    const first_visits is_first = begin_step();
    for (const thread& each : arrivals_) {
      if (nfa.kinds.data[each.node] != nfa_node::take) {
        kernels_.items.push(packed({each.node, each.guard, delay_after(each.delay, byte)}));
      } else if (takes_byte_.data[nfa.values.data[each.node]] != 0) {
        const int next = nfa.nexts.data[each.node];
        if (each.guard != guard_table::none || is_first(next, 0))
          kernels_.items.push(packed({next, each.guard, 0}));
      }
    }
    sort_unordered(begin);
    return end_kernel(begin);
  }

  constexpr cost take_cost() {
    const cost work = work_ + guards_.work;
    work_ = guards_.work = 0;
    return work;
  }

  constexpr void serialize(auto& archive) { archive(hiders, kernels_, packed_, guards_, owners_); }

 private:
  static constexpr int no_owner = -1;
  static constexpr int beaten = -1;  // in place of a delay. It can still cut the paths after it

  // A delay counts half characters, since a character may be two symbols.
  struct thread {
    int node;
    int guard;
    int delay;
  };

  // ---- The closure

  constexpr void follow(thread from) {
    const int rule = owners_.data[from.node];
    work_ += 12;
    if (are_rivals(cutter_, rule)) return note_hider(rule, cutter_);
    from.guard = guards_.after(from.guard, around_);
    if (from.guard == guard_table::broken) return;
    if (from.delay != 0) {
      reach_end(from);
      return;
    }
    follow_paths(
        nfa.view(), {from.node, from.guard}, untried_.data,
        [this](int node, int guard) { return enters(node, guard); },
        [this](int kind, int value, int& guard) { return passes(kind, value, guard); },
        [this](int node, int guard) { return arrive(node, guard); });
  }

  // Whether the paths of two rules are in one order. Under the option all are, and otherwise a rule's own.
  constexpr bool are_rivals(int earlier, int later) const {
    return earlier != no_owner && (earlier == later || rules_.has(role::leftmost_first));
  }

  // A path gives way to an earlier one only if that is sure to last as long.
  constexpr bool enters(int node, int guard) {
    work_ += 10;
    if (guard == guard_table::none) return is_first_(node, guard);
    if (last_step_.data[node] == is_first_.step) return false;
    work_ += guarded_visits_.size;
    if (work_ + guards_.work > limits::run_time_work)
      rules_.problem.report({reason::too_large_open_lookaheads});
    if (rules_.problem.why != reason::none) return false;
    for (const path& earlier : guarded_visits_) {
      if (earlier.node == node && guards_.includes(guard, earlier.note)) return false;
    }
    guarded_visits_.push({node, guard});
    return true;
  }

  constexpr bool passes(int kind, int value, int& guard) {
    if (kind == nfa_node::test) return holds(value, nfa.labels.sets.data, around_);
    if (kind == nfa_node::context) return may_end_token(value);
    guard = guards_.with(guard, value, around_);
    return guard != guard_table::broken;
  }

  constexpr bool arrive(int node, int guard) {
    const int kind = nfa.kinds.data[node];
    const int value = nfa.values.data[node];
    if (kind == nfa_node::take) arrivals_.push({node, guard, 0});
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
  constexpr bool reach_end(const thread& ended) {
    const int rule = owners_.data[ended.node];
    const bool is_ordered = rules_.is_ordered(static_cast<rule_index>(rule));
    const bool is_inside_character = ended.delay != beaten && ended.delay % 2 != 0;
    work_ += 20;
    if (ended.guard == guard_table::none && !is_inside_character && !are_rivals(waiter_, rule)) {
      if (ended.delay != beaten) accepted_.push(ended);
    } else if (!rules_.wants_whole_text) {
      arrivals_.push(ended);
      if (is_ordered) waiter_ = rule;
    }
    if (!is_ordered || ended.guard != guard_table::none) return true;
    cutter_ = rule;
    return false;
  }

  // ---- What it accepts

  constexpr accept_code choose_match() {
    if (is_half_accepted_) return code_of_halves(rules_.rules.size);
    if (accepted_.size == 0) return accepts_nothing;
    thread best = accepted_[0];
    for (const thread& each : accepted_) {
      if (beats(each, best)) best = each;
      const bool is_done = rules_.use == usage::set ? !rules_.wants_whole_text
                                                    : (nfa.values[each.node] & accepting::shortest) != 0;
      if (is_done)
        drop_arrivals(
            [&](const thread& other) { return owners_.data[other.node] == owners_.data[each.node]; });
    }
    if (rules_.use == usage::set) return code_of_set();
    if (rules_.use == usage::comparison && accepted_.size == 2) return both_match;
    const int winner = owners_[best.node];
    for (const thread& each : accepted_) note_hider(owners_[each.node], winner);
    if (nfa.counts.lookaheads > 0) beat_pending(best);
    if (best.delay == 0) return code_of(static_cast<rule_index>(winner));
    out_.outcomes.items.push(winner);
    out_.outcomes.items.push(best.delay / 2);
    return out_.code_of_outcome();
  }

  constexpr bool beats(const thread& left, const thread& right) const {
    return left.delay != right.delay ? left.delay < right.delay
                                     : owners_.data[left.node] <= owners_.data[right.node];
  }

  constexpr void beat_pending(const thread& best) {
    drop_arrivals([&](thread& each) {
      if (nfa.kinds.data[each.node] == nfa_node::take || !beats(best, each)) return false;
      const int rule = owners_.data[each.node];
      note_hider(rule, owners_.data[best.node]);
      each.delay = beaten;
      return !rules_.is_ordered(static_cast<rule_index>(rule));
    });
  }

  constexpr accept_code code_of_set() {
    vec<int> members;
    for (const thread& each : accepted_) members.push(owners_[each.node]);
    sort_threads(members.data, members.size);
    out_.outcomes.items.append(members.data, members.size);
    work_ += 40 + 10 * cost{members.size};
    return out_.code_of_outcome();
  }

  constexpr void drop_arrivals(auto&& is_dropped) {
    int kept = 0;
    for (thread& each : arrivals_) {
      if (!is_dropped(each)) arrivals_.data[kept++] = each;
    }
    work_ += 3 * cost{arrivals_.size};
    arrivals_.size = kept;
  }

  constexpr void note_hider(int rule, int hider) {
    if (rule != hider && hiders[rule] < 0) hiders[rule] = hider;
  }

  // ---- Its successors

  constexpr void list_labels() {
    for (const int label : labels_) takes_byte_.data[label] = unlisted;
    labels_.size = 0;
    takes_byte_.grow_to(nfa.labels.sets.size, unlisted);
    for (const thread& each : arrivals_) {
      const int label = nfa.values.data[each.node];
      if (nfa.kinds.data[each.node] != nfa_node::take || takes_byte_.data[label] != unlisted) continue;
      takes_byte_.data[label] = 0;
      labels_.push(label);
    }
    work_ += 10 + 2 * cost{arrivals_.size};
  }

  constexpr int delay_after(int delay, int byte) const {
    if (delay == beaten) return beaten;
    const bool is_half = delay % 2 != 0 || (letters_.has_pairs() && byte >= first_part_symbol);
    if (rules_.use == usage::set)
      return is_half && delay % 2 == 0 ? 1 : 2;  // it never asks where a match ends
    return delay + (is_half ? 1 : 2);
  }

  // The threads of a rule lie together, but for those of a set. Sorting leaves a rule's exceptions first.
  constexpr void sort_unordered(int begin) {
    int* const threads = kernels_.items.data;
    const int end = kernels_.items.size;
    work_ += 10 * cost{end - begin};
    if (rules_.use == usage::set) return sort_threads(threads + begin, end - begin);
    for (int next = begin; begin < end; begin = next) {
      const int rule = rule_of_thread(threads[begin]);
      while (next < end && rule_of_thread(threads[next]) == rule) ++next;
      if (!rules_.is_ordered(static_cast<rule_index>(rule))) sort_threads(threads + begin, next - begin);
    }
  }

  // ---- Bookkeeping

  constexpr int end_kernel(int begin) {
    if (kernels_.items.size > begin) return kernels_.intern();
    kernels_.items.pop();
    return 0;
  }

  constexpr int packed(const thread& fields) {
    if (fields.guard == guard_table::none && fields.delay == 0) return fields.node;
    const int items[] = {fields.node, fields.guard, fields.delay};
    packed_.items.append(items, 3);
    work_ += 30;
    return ~packed_.intern();
  }

  constexpr thread unpacked(int number) const {
    if (number >= 0) return {number, guard_table::none, 0};
    const slice<int> items = packed_[~number];
    return {items[0], items[1], items[2]};
  }

  constexpr first_visits begin_step() {
    last_step_.grow_to(nfa.counts.nodes, 0);
    untried_.reserve(nfa.counts.forks + 1);
    return {last_step_.data, ++step_};
  }

  static constexpr int unlisted = -1;

  const alphabet& letters_;
  const grammar& rules_;
  dfa& out_;
  list_table kernels_;  // a start_mode (kernels.hpp), then the threads. Kernel 0 is empty
  list_table packed_;   // the threads that are more than a node
  guard_table guards_{nfa};
  vec<int> owners_;  // by node: its rule

  // For the current step only.
  cost work_ = 0;
  surroundings around_{};
  int start_mode_ = past_token_start;
  int cutter_ = no_owner;    // the last rule that has cut
  int waiter_ = no_owner;    // the last ordered rule with a pending path
  int rejected_ = no_owner;  // the last rule of which an exception matches
  bool is_half_accepted_ = false;
  vec<thread> arrivals_;  // at a `take`, or pending
  vec<thread> accepted_;
  vec<path> guarded_visits_;
  vec<int> labels_;      // those of the arrivals
  vec<int> takes_byte_;  // by label: unlisted, or whether it has the byte of the current move
  first_visits is_first_{};
  vec<uint64> last_step_;
  uint64 step_ = 0;
  vec<path> untried_;
};

}  // namespace ctlex::detail
