// Thompson's construction, for the automaton of automata/ordered_nfa.hpp.
//
// Each subtree becomes a fragment with one way in and one way out. A fork prefers the earlier alternative, or
// one more turn of a repeat.
#pragma once

#include "ctlex/detail/automata/ordered_nfa.hpp"
#include "ctlex/detail/syntax/expressions.hpp"

namespace ctlex::detail {

struct thompson_nfa {
  vec<int> kinds;
  vec<int> values;
  vec<int> nexts;
  set_table labels;
  int start = 0;

  constexpr ordered_nfa view() const {
    return {kinds.data, values.data, nexts.data, labels.sets.data, kinds.size, start};
  }

  constexpr void serialize(auto& archive) { archive(kinds, values, nexts, labels, start); }
};

class thompson_construction {
 public:
  constexpr thompson_construction(const pattern_list& patterns, const class_automata& classes,
                                  thompson_nfa& out)
      : patterns_(patterns), classes_(classes), out_(out) {}

  constexpr void run(auto& passes) {
    passes.once(&thompson_construction::begin);
    passes.until_empty(walk_.frames.size, &thompson_construction::visit_node);
    passes.once(&thompson_construction::end);
  }

  constexpr void serialize(auto& archive) { archive(out_, walk_, operands_); }

 private:
  struct fragment {
    int entry;
    int exit;  // the node whose `next` is still open
    bool nullable;
  };

  constexpr cost begin() {
    out_.labels = classes_.labels;
    walk_.start(patterns_.trees[0].whole);
    return 20;
  }

  constexpr cost end() {
    out_.start = pop().entry;
    return 5;
  }

  // The nodes come in postfix order, so an operator finds its operands on a stack.
  constexpr cost visit_node() {
    const int size = out_.kinds.size;
    const node item = walk_.next(patterns_.tree);
    const fragment right = item.kind == op::concatenate || item.kind == op::alternate ? pop() : fragment{};
    push(item.kind <= op::empty ? leaf(item) : apply(item, pop(), right));
    return 20 + 8 * cost{out_.kinds.size - size};
  }

  constexpr fragment apply(const node& item, fragment left, fragment right) {
    switch (item.kind) {
      case op::concatenate: return in_turn(left, right);
      case op::alternate: return either(left, right);
      case op::optional: return either(left, single(nfa_node::pass, 0));
      case op::plus: return again(left);
      case op::star: return any_number_of(left);
      case op::group: {
        const fragment opened = in_turn(single(nfa_node::mark, 2 * item.value - 2), left);
        return in_turn(opened, single(nfa_node::mark, 2 * item.value - 1));
      }
      default: return left;
    }
  }

  constexpr fragment in_turn(fragment first, fragment second) {
    out_.nexts.data[first.exit] = second.entry;
    return {first.entry, second.exit, first.nullable && second.nullable};
  }

  constexpr fragment either(fragment first, fragment second) {
    const int join = add(nfa_node::pass, 0);
    out_.nexts.data[first.exit] = out_.nexts.data[second.exit] = join;
    return {add(nfa_node::fork, first.entry, second.entry), join, first.nullable || second.nullable};
  }

  constexpr fragment again(fragment body) { return in_turn(body, single(nfa_node::fork, body.entry)); }

  // If r can be empty, r* is (r+)?, as in RE2, so that an empty first turn still sets r's groups.
  constexpr fragment any_number_of(fragment body) {
    const fragment loop = again(body);
    return body.nullable ? either(loop, single(nfa_node::pass, 0)) : fragment{loop.exit, loop.exit, true};
  }

  constexpr fragment leaf(const node& item) {
    switch (item.kind) {
      case op::byte: return byte_of(item.value);
      case op::letter:
        return single(nfa_node::take,
                      out_.labels.intern(byte_set::of(item.value) | byte_set::of(item.value - 32)));
      case op::char_class: return class_of(classes_.automata[item.value]);
      case op::character: return character_of(classes_.letters.spell(item.value));
      case op::anchor: return single(nfa_node::test, classes_.with_label(item.value));
      case op::accept: return single(nfa_node::accept, 0);
      default: return single(nfa_node::pass, 0);
    }
  }

  constexpr fragment byte_of(int byte) {
    return single(nfa_node::take, out_.labels.intern(byte_set::of(byte)));
  }

  constexpr fragment character_of(const spelling& spelled) {
    fragment whole = byte_of(spelled.items[0]);
    for (int index = 1; index < spelled.size; ++index) whole = in_turn(whole, byte_of(spelled.items[index]));
    return whole;
  }

  // The edges that leave a node of the class's automaton are disjoint, so their order does not matter.
  constexpr fragment class_of(const class_automaton& automaton) {
    const class_edge last = classes_.edges[automaton.end_edge - 1];
    if (automaton.end_edge == automaton.first_edge + 1) return single(nfa_node::take, last.label);
    vec<int> entries(last.source + 1, -1);
    entries[0] = add(nfa_node::pass, 0);
    for (int index = automaton.first_edge; index < automaton.end_edge; ++index) {
      const class_edge each = classes_.edges.data[index];
      const int taken = add(nfa_node::take, each.label, entries.data[each.target]);
      int& entry = entries.data[each.source];
      entry = entry < 0 ? taken : add(nfa_node::fork, taken, entry);
    }
    return {entries[last.source], entries[0], false};
  }

  constexpr fragment single(nfa_node::kind kind, int value) {
    const int only = add(kind, value);
    return {only, only, kind != nfa_node::take};
  }

  constexpr int add(nfa_node::kind kind, int value, int next = 0) {
    out_.kinds.push(kind);
    out_.values.push(value);
    out_.nexts.push(next);
    return out_.kinds.size - 1;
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
  const class_automata& classes_;
  thompson_nfa& out_;
  tree_walk walk_;
  vec<int> operands_;
};

}  // namespace ctlex::detail
