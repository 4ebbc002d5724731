// Thompson's construction, for the automaton of ordered_nfa.hpp.
//
// Each subtree becomes a fragment with one way in and one way out. A fork prefers the earlier alternative, or
// one more turn of a repeat, unless that is lazy.
#pragma once

#include "ctlex/detail/automata/ordered_nfa.hpp"
#include "ctlex/detail/syntax/expressions.hpp"

namespace ctlex::detail {

struct thompson_nfa {
  vec<int> kinds;
  vec<int> values;
  vec<int> nexts;
  set_table labels;
  vec<expression> sources;  // the expressions so far
  vec<int> entries;         // by expression: the node where it starts
  vec<int> ends;            // by expression: its nodes lie before this one
  vec<int> conditions;      // of the tests, and one for each label in a lookahead. Some may be listed twice
  nfa_counts counts;
  int start = 0;  // of all the expressions together

  // Only where a search needs them.
  int backward_start = 0;  // of a regex's pattern, read from its end
  int search_start = 0;    // as `start`, but any text may come first
  int first_skipping = 0;  // the nodes from this one on pass over that text

  constexpr ordered_nfa view() const { return {kinds.data, values.data, nexts.data, labels.sets.data}; }

  constexpr void serialize(auto& archive) {
    archive(kinds, values, nexts, labels, sources, entries, ends, conditions, counts.nodes, counts.takes,
            counts.forks, counts.lookaheads, counts.rules, start, backward_start, search_start,
            first_skipping);
  }
};

class thompson_construction {
 public:
  const vec<expression>* chosen = nullptr;  // the expressions that run() adds

  constexpr thompson_construction(const class_automata& classes, thompson_nfa& out)
      : patterns_(classes.letters.leaves.patterns), rules_(patterns_.rules), classes_(classes), out_(out) {}

  constexpr void run(auto& passes) {
    constexpr int one = 1;
    const bool is_simulated_regex = rules_.use == usage::regex && rules_.simulates();
    passes.once(&thompson_construction::prepare);
    passes.nest(chosen->size, &thompson_construction::add_expression);
    if (is_simulated_regex) passes.nest(one, &thompson_construction::add_reversal);
    passes.nest(lookaheads_.size, &thompson_construction::add_lookahead);
    if (is_simulated_regex || rules_.use == usage::set) passes.once(&thompson_construction::add_skipping);
    passes.for_each(out_.kinds.size, &thompson_construction::bypass_passes);
  }

  constexpr void serialize(auto& archive) { archive(out_, walk_, operands_, lookaheads_, built_); }

 private:
  struct fragment {
    int entry;
    int exit;  // the node whose `next` is still open
    bool nullable;
  };

  static constexpr int no_edge = -1;

  enum class task : unsigned char { expression, reversal, lookahead };

  constexpr cost prepare() {
    if (out_.kinds.size == 0) out_.labels = classes_.labels;
    out_.counts.rules = rules_.rules.size;
    lookaheads_.size = 0;
    built_.grow_to(patterns_.tree.shared.size, -1);
    if (rules_.rules.size == 0) out_.start = add(nfa_node::take, out_.labels.intern({}));  // an empty set
    return 20 + built_.size / 4;
  }

  // ---- The three kinds of tree

  constexpr void add_tree(auto& passes, task kind, subtree nodes, cost (thompson_construction::*finish)()) {
    task_ = kind;
    nodes_ = nodes;
    passes.once(&thompson_construction::begin_tree);
    passes.until_empty(walk_.frames.size, &thompson_construction::visit_node);
    passes.once(finish);
  }

  constexpr cost begin_tree() {
    if (task_ != task::lookahead || built_[pattern_of_lookahead()] < 0) walk_.start(nodes_);
    return 10;
  }

  constexpr void add_expression(auto& passes, int index) {
    index_ = index;
    add_tree(passes, task::expression, chosen->data[index].nodes, &thompson_construction::end_expression);
  }

  constexpr cost end_expression() {
    const int entry = pop().entry;
    out_.start = out_.entries.size == 0 ? entry : add(nfa_node::fork, entry, out_.start);
    out_.sources.push(chosen->data[index_]);
    out_.entries.push(entry);
    out_.ends.push(out_.kinds.size);
    return 30;
  }

  constexpr void add_reversal(auto& passes, int /*index*/) {
    add_tree(passes, task::reversal, patterns_.trees[0].token, &thompson_construction::end_reversal);
  }

  constexpr cost end_reversal() {
    out_.backward_start = in_turn(pop(), single(nfa_node::accept, 0)).entry;
    return 20;
  }

  // The copies of a lookahead share its pattern's nodes.
  constexpr void add_lookahead(auto& passes, int index) {
    index_ = index;
    add_tree(passes, task::lookahead, patterns_.tree.shared[pattern_of_lookahead()],
             &thompson_construction::end_lookahead);
  }

  constexpr int pattern_of_lookahead() const {
    return lookahead_value::pattern(out_.values[lookaheads_[index_]]);
  }

  constexpr cost end_lookahead() {
    int& entry = built_[pattern_of_lookahead()];
    if (entry < 0) entry = in_turn(pop(), single(nfa_node::accept, 0)).entry;
    int& value = out_.values[lookaheads_[index_]];
    value = lookahead_value::pack(entry, lookahead_value::is_negative(value));
    ++out_.counts.lookaheads;
    return 30;
  }

  // A lazy loop over any character, ill-formed ones too.
  constexpr cost add_skipping() {
    task_ = task::expression;
    out_.first_skipping = out_.kinds.size;
    const byte_set halves =
        classes_.letters.has_pairs()
            ? byte_set::range(first_part_symbol, first_part_symbol + part_symbol_count - 1)
            : byte_set{};
    fragment any = one_of(byte_set::all() - halves);
    if (halves.any()) {
      const fragment first = one_of(halves);
      any = either(any, in_turn(first, one_of(halves)));
    }
    out_.search_start = out_.nexts[any.exit] = add(nfa_node::fork, out_.start, any.entry);
    return 100;
  }

  // Points a node's edges past the `pass` nodes, which only the construction needs.
  constexpr cost bypass_passes(int node) {
    const int kind = out_.kinds.data[node];
    if (kind == nfa_node::fork) bypass(out_.values.data[node]);
    if (kind != nfa_node::accept && kind != nfa_node::reject && kind != nfa_node::pass)
      bypass(out_.nexts.data[node]);
    return 5;
  }

  // The passes on the way are pointed at the end too, so that no chain is followed twice.
  constexpr void bypass(int& target) {
    int end = target;
    while (out_.kinds.data[end] == nfa_node::pass) end = out_.nexts.data[end];
    while (target != end) {
      int& next = out_.nexts.data[target];
      target = next;
      next = end;
    }
  }

  // ---- The textbook's rules

  // The nodes come in postfix order, so an operator finds its operands on a stack.
  constexpr cost visit_node() {
    const int size = out_.kinds.size;
    const node item = walk_.next(patterns_.tree);
    const bool is_binary =
        item.kind == op::concatenate || item.kind == op::alternate || item.kind == op::link;
    const fragment right = is_binary ? pop() : fragment{};
    push(item.kind <= op::empty ? leaf(item) : apply(item, pop(), right));
    if (out_.counts.takes > limits::positions) rules_.problem.report({reason::too_large_positions});
    return 20 + (item.kind == op::word_list ? 1 : 8) * cost{out_.kinds.size - size};
  }

  constexpr fragment apply(const node& item, fragment left, fragment right) {
    const bool is_lazy = item.value != 0;
    switch (item.kind) {
      case op::concatenate: return in_text_order(left, right);
      // An exception goes first, so that it is known by the time that its rule accepts.
      case op::alternate: return is_exception(right) ? either(right, left) : either(left, right);
      case op::optional: return at_most_once(left, is_lazy);
      case op::plus: return again(left, is_lazy);
      case op::star: return any_number_of(left, is_lazy);
      case op::group: return rules_.use == usage::captures ? marked(left, item.value) : left;
      case op::link: return with_edge(left, right, item.value, item.offset);
      default: return left;
    }
  }

  constexpr bool is_exception(fragment part) const { return out_.kinds.data[part.exit] == nfa_node::reject; }

  constexpr fragment in_turn(fragment first, fragment second) {
    out_.nexts.data[first.exit] = second.entry;
    return {first.entry, second.exit, first.nullable && second.nullable};
  }

  constexpr fragment in_text_order(fragment left, fragment right) {
    return task_ == task::reversal ? in_turn(right, left) : in_turn(left, right);
  }

  constexpr fragment either(fragment first, fragment second) {
    const int join = add(nfa_node::pass, 0);
    out_.nexts.data[first.exit] = out_.nexts.data[second.exit] = join;
    return {add(nfa_node::fork, first.entry, second.entry), join, first.nullable || second.nullable};
  }

  // A fork that leads into `body`, or past it.
  constexpr fragment choice_of(fragment body, bool is_lazy) {
    const int past = add(nfa_node::pass, 0);
    return {is_lazy ? add(nfa_node::fork, past, body.entry) : add(nfa_node::fork, body.entry, past), past,
            true};
  }

  constexpr fragment at_most_once(fragment body, bool is_lazy) {
    const fragment choice = choice_of(body, is_lazy);
    out_.nexts.data[body.exit] = choice.exit;
    return choice;
  }

  constexpr fragment again(fragment body, bool is_lazy) { return in_turn(body, choice_of(body, is_lazy)); }

  // If r can be empty, r* is (r+)?, as in RE2, so that an empty first turn still sets r's groups.
  constexpr fragment any_number_of(fragment body, bool is_lazy) {
    const fragment loop = again(body, is_lazy);
    return body.nullable ? at_most_once(loop, is_lazy)
                         : fragment{out_.nexts.data[body.exit], loop.exit, true};
  }

  constexpr fragment marked(fragment body, int group) {
    const fragment opened = in_turn(single(nfa_node::mark, 2 * group - 2), body);
    return in_turn(opened, single(nfa_node::mark, 2 * group - 1));
  }

  constexpr fragment leaf(const node& item) {
    switch (item.kind) {
      case op::byte: return one_of(byte_set::of(item.value));
      case op::letter: return one_of(byte_set::of(item.value) | byte_set::of(item.value - 32));
      case op::char_class: return class_of(classes_.automata[item.value]);
      case op::character: return character_of(classes_.letters.spell(item.value));
      case op::word_list: return words(walk_.enter_words(patterns_.tree, item).node_count);
      case op::anchor: return single(nfa_node::test, note_condition(classes_.with_label(item.value)));
      case op::lookahead: lookaheads_.push(out_.kinds.size); return single(nfa_node::lookahead, item.value);
      case op::context_start: return marker(nfa_node::context, item);
      case op::accept: return marker(nfa_node::accept, item);
      case op::reject: return marker(nfa_node::reject, item);
      default: return single(nfa_node::pass, 0);
    }
  }

  constexpr fragment marker(nfa_node::kind kind, const node& item) {
    return single(kind, end_marker::pack(chosen->data[index_].rule, item.value));
  }

  constexpr fragment one_of(const byte_set& bytes) {
    return single(nfa_node::take, out_.labels.intern(bytes));
  }

  constexpr fragment character_of(const spelling& spelled) {
    fragment whole = one_of(byte_set::of(spelled.items[0]));
    for (int index = 1; index < spelled.size; ++index)
      whole = in_text_order(whole, one_of(byte_set::of(spelled.items[index])));
    return whole;
  }

  // Only one path through a class's automaton reads a character, so the order of its edges does not matter.
  // They are listed so that each leads to a node whose own edges have come before.
  constexpr fragment class_of(const class_automaton& automaton) {
    const class_edge last = classes_.edges[automaton.end_edge - 1];
    const int count = automaton.end_edge - automaton.first_edge;
    if (count == 1) return single(nfa_node::take, last.label);
    const bool is_reversed = task_ == task::reversal;
    vec<int> entries(last.source + 1, -1);
    const int exit = entries[is_reversed ? last.source : 0] = add(nfa_node::pass, 0);
    for (int index = 0; index < count; ++index) {
      const class_edge each =
          classes_.edges.data[automaton.first_edge + (is_reversed ? count - 1 - index : index)];
      const int taken =
          add(nfa_node::take, each.label, entries.data[is_reversed ? each.source : each.target]);
      int& entry = entries.data[is_reversed ? each.target : each.source];
      entry = entry < 0 ? taken : add(nfa_node::fork, taken, entry);
    }
    return {entries[is_reversed ? 0 : last.source], exit, false};
  }

  // Each node of a word list's graph is a `pass`, as yet with no way on. The first is the end, and the last
  // the root.
  constexpr fragment words(int node_count) {
    const int end = out_.counts.nodes;
    out_.values.grow_to(end + node_count, 0);
    out_.nexts.grow_to(end + node_count, no_edge);
    out_.kinds.grow_to(out_.counts.nodes += node_count, nfa_node::pass);
    const int root = end + node_count - 1;
    return task_ == task::reversal ? fragment{end, root, false} : fragment{root, end, false};
  }

  // The new edge is preferred to those before it.
  constexpr fragment with_edge(fragment graph, fragment letter, int source, int target) {
    const bool is_reversed = task_ == task::reversal;
    const int first = is_reversed ? graph.entry : graph.exit;
    const int from = first + (is_reversed ? target : source);
    out_.nexts.data[letter.exit] = first + (is_reversed ? source : target);
    const int others = out_.nexts.data[from];
    const int entry = others == no_edge ? letter.entry : add(nfa_node::fork, letter.entry, others);
    out_.nexts.data[from] = entry;
    return graph;
  }

  // ---- Bookkeeping

  constexpr fragment single(nfa_node::kind kind, int value) {
    const int only = add(kind, value);
    return {only, only, kind != nfa_node::take};
  }

  constexpr int add(nfa_node::kind kind, int value, int next = 0) {
    if (kind == nfa_node::fork) ++out_.counts.forks;
    if (kind == nfa_node::take && task_ != task::reversal) ++out_.counts.takes;
    if (kind == nfa_node::take && task_ == task::lookahead)
      note_condition(condition_of(anchor::ahead, value));
    out_.kinds.push(kind);
    out_.values.push(value);
    out_.nexts.push(next);
    return out_.counts.nodes++;
  }

  constexpr int note_condition(int condition) {
    if (out_.conditions.size == 0 || out_.conditions.back() != condition) out_.conditions.push(condition);
    return condition;
  }

  // Fragments are stacked as ints, a type that driver/checkpoint.hpp can save.
  constexpr void push(fragment operand) {
    const int fields[] = {operand.entry, operand.exit, operand.nullable ? 1 : 0};
    operands_.append(fields, 3);
  }
  constexpr fragment pop() {
    const int* const fields = operands_.data + (operands_.size -= 3);
    return {fields[0], fields[1], fields[2] != 0};
  }

  const pattern_list& patterns_;
  const grammar& rules_;
  const class_automata& classes_;
  thompson_nfa& out_;
  tree_walk walk_;
  vec<int> operands_;
  vec<int> lookaheads_;  // their nodes
  vec<int> built_;       // by shared subtree: the entry of the lookahead's pattern that it is, or -1

  // The tree in hand. These are set again after each pause.
  task task_ = task::expression;
  subtree nodes_{};
  int index_ = 0;  // in `chosen` or in lookaheads_
};

}  // namespace ctlex::detail
