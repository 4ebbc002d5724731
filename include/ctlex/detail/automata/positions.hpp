// nullable, firstpos, lastpos and followpos (Aho, Lam, Sethi and Ullman, section 3.9).
//
// A position is a leaf of the syntax tree. For a subtree, `nullable` says whether it matches the empty text,
// and firstpos and lastpos hold the positions with which a match can begin and end. followpos(p) holds the
// positions that can come next after p, so the positions are the states of an automaton without empty moves.
//
//   ( a | b ) * a b b #      firstpos = {1,2,3}
//     1   2     3 4 5 6      followpos(1) = followpos(2) = {1,2,3}
//                            followpos(3) = {4}, followpos(4) = {5}, followpos(5) = {6}
//
// The code counts positions from 0. The end marker # and the anchors are positions too. The empty text has
// none, and a class of characters has one for each edge of its automaton. Here and in the stages that
// follow, a "byte" is a symbol (base/symbols.hpp) if the grammar runs on characters.
#pragma once

#include "ctlex/detail/automata/position_sets.hpp"
#include "ctlex/detail/syntax/expressions.hpp"

namespace ctlex::detail {

struct position {
  op kind;  // `byte` for every one that consumes a byte
  // For `byte`, its label: the set of bytes that it takes, as an index into `labels`. For `anchor`, a
  // condition with such a label. Otherwise its node's value.
  int value;
  rule_index rule;
  int offset;
  position_set followpos;
};

struct node_facts {
  bool nullable;
  position_set firstpos;
  position_set lastpos;
  int lowest_position;  // a subtree's positions are numbered in a row
};

struct expression_facts {
  expression source;
  node_facts root;
};

// r{least,most}, for covering.hpp.
struct counted_repeat {
  repeat_counts counts;
  int lowest_position;
  int end_position;
};

class position_automaton {
 public:
  const syntax_tree& tree;
  const vec<expression>* chosen = nullptr;  // the expressions that run() adds

  vec<position> positions;
  position_sets sets;
  set_table labels;
  vec<expression_facts> roots;
  vec<counted_repeat> repeats;  // an inner one before the one around it
  vec<int> conditions;          // of the anchors; some may be listed twice

  constexpr position_automaton(const syntax_tree& source, const class_automata& classes, fault& problem)
      : tree(source), classes_(classes), problem_(problem) {}

  constexpr void run(auto& passes) { passes.nest(chosen->size, &position_automaton::add_expression); }

  constexpr bool is_unfinished() const { return walk_.frames.size > 0; }

  constexpr void serialize(auto& archive) {
    archive(positions, sets, labels, roots, repeats, conditions, walk_, operands_, byte_labels_,
            word_firstpos_, context_start_);
  }

 private:
  // The nodes come in postfix order, so an operator finds the facts of its operands on a stack.
  constexpr void add_expression(auto& passes, int index) {
    current_ = chosen->data + index;
    passes.once(&position_automaton::begin_expression);
    passes.until_empty(walk_.frames.size, &position_automaton::visit_node);
    passes.once(&position_automaton::end_expression);
  }

  // ---- The textbook's rules

  constexpr cost visit_node() {
    const node item = walk_.next(tree);
    if (item.kind == op::char_class) return visit_class(item);
    if (item.kind == op::character) return visit_character(item);
    if (item.kind == op::anchor) return visit_anchor(item);
    if (item.kind <= op::empty) return item.kind == op::word_list ? visit_word_list(item) : visit_leaf(item);
    if (item.kind == op::link) return visit_link(item.value, item.offset);
    if (item.kind >= op::counted) return item.kind == op::group ? 4 : visit_counted(item);

    const bool is_binary = item.kind <= op::alternate;
    const node_facts right = is_binary ? operands_.pop() : node_facts{};
    node_facts& left = operands_.back();
    if (item.kind == op::concatenate) add_followpos(left.lastpos, right.firstpos);
    if (item.kind == op::star || item.kind == op::plus) add_followpos(left.lastpos, left.firstpos);
    left = {nullable(item.kind, left, right), firstpos(item.kind, left, right),
            lastpos(item.kind, left, right), left.lowest_position};
    return 12 + sets.take_cost();
  }

  constexpr cost visit_leaf(const node& item) {
    const int first = positions.size;
    if (item.kind == op::context_start) context_start_ = first;
    const position_set only = item.kind == op::empty    ? no_positions
                              : item.kind <= op::letter ? add_position(op::byte, label_of(item), item.offset)
                                                        : add_position(item.kind, item.value, item.offset);
    operands_.push({item.kind == op::empty, only, only, first});
    return 10;
  }

  static constexpr bool nullable(op kind, const node_facts& left, const node_facts& right) {
    if (kind == op::alternate) return left.nullable || right.nullable;
    if (kind == op::concatenate) return left.nullable && right.nullable;
    if (kind == op::plus) return left.nullable;
    return true;  // r* and r?
  }

  constexpr position_set firstpos(op kind, const node_facts& left, const node_facts& right) {
    if (kind == op::alternate) return sets.unite(left.firstpos, right.firstpos);
    if (kind == op::concatenate)
      return left.nullable ? sets.unite(left.firstpos, right.firstpos) : left.firstpos;
    return left.firstpos;  // r*, r+ and r?
  }

  constexpr position_set lastpos(op kind, const node_facts& left, const node_facts& right) {
    if (kind == op::alternate) return sets.unite(left.lastpos, right.lastpos);
    if (kind == op::concatenate)
      return right.nullable ? sets.unite(left.lastpos, right.lastpos) : right.lastpos;
    return left.lastpos;  // r*, r+ and r?
  }

  // Every position of `from` can be followed by every position of `to`.
  constexpr void add_followpos(position_set from, position_set to) {
    members_.size = 0;
    sets.forget_collected();
    sets.collect(from, members_);
    for (int i = 0; i < members_.size; ++i) {
      position_set& followpos = positions.data[members_.data[i]].followpos;
      followpos = sets.unite(followpos, to);
    }
  }

  // ---- Beyond the textbook

  // Each edge of a class's automaton is a position, which is followed by the edges that leave its target.
  constexpr cost visit_class(const node& item) {
    const class_automaton& automaton = classes_.automata.data[item.value];
    node_facts facts{false, no_positions, no_positions, positions.size};
    const int start = classes_.edges.data[automaton.end_edge - 1].source;
    leaving_.size = 0;
    leaving_.grow_to(start + 1, no_positions);
    for (int index = automaton.first_edge; index < automaton.end_edge; ++index) {
      const class_edge each = classes_.edges.data[index];
      const position_set only = add_position(op::byte, each.label, item.offset, leaving_.data[each.target]);
      leaving_.data[each.source] = sets.unite(leaving_.data[each.source], only);
      if (each.target == 0) facts.lastpos = sets.unite(facts.lastpos, only);
    }
    facts.firstpos = leaving_.data[start];
    operands_.push(facts);
    return 10 + 10 * cost{automaton.end_edge - automaton.first_edge};
  }

  // Each edge of a word list's graph is a position too. The graph is too large for one step, so this pushes
  // empty facts, and visit_link fills them in.
  constexpr cost visit_word_list(const node& item) {
    walk_.enter_words(tree, item);
    word_firstpos_ = vec<position_set>(1, no_positions);
    operands_.push({false, no_positions, no_positions, positions.size});
    return 30;
  }

  constexpr cost visit_link(int source, int target) {
    const node_facts letter = operands_.pop();
    node_facts& words = operands_.back();
    if (source == word_firstpos_.size) word_firstpos_.push(no_positions);
    add_followpos(letter.lastpos, word_firstpos_.data[target]);
    if (target == 0) words.lastpos = sets.unite(words.lastpos, letter.lastpos);
    // The last source is the root.
    words.firstpos = word_firstpos_.data[source] = sets.unite(word_firstpos_.data[source], letter.firstpos);
    return 12 + sets.take_cost();
  }

  constexpr cost visit_character(const node& item) {
    const spelling spelled = classes_.letters.spell(item.value);
    const int first = positions.size;
    for (int index = 0; index < spelled.size; ++index) {
      const position_set only =
          add_position(op::byte, label_of({op::byte, spelled.items[index], 0}), item.offset);
      if (index > 0) positions.data[positions.size - 2].followpos = only;
    }
    operands_.push({false, ~first, ~(positions.size - 1), first});
    return 30 + 10 * spelled.size;
  }

  constexpr cost visit_anchor(const node& item) {
    const int condition = classes_.with_label(item.value);
    if (conditions.size == 0 || conditions.back() != condition) conditions.push(condition);
    if (context_start_ >= 0) positions.data[context_start_].value |= accepting::before_anchor;
    return 10 + visit_leaf({op::anchor, condition, item.offset});
  }

  constexpr cost visit_counted(const node& item) {
    repeats.push({tree.counts.data[item.value], operands_.back().lowest_position, positions.size});
    return 6;
  }

  // ---- Bookkeeping

  constexpr cost begin_expression() {
    if (roots.size == 0) labels = classes_.labels;
    walk_.start(current_->nodes);
    context_start_ = -1;
    return 20;
  }

  constexpr cost end_expression() {
    roots.push({*current_, operands_.pop()});
    return 10;
  }

  constexpr position_set add_position(op kind, int value, int offset, position_set followpos = no_positions) {
    if (positions.size == limits::positions) problem_.report({reason::too_large_positions});
    positions.push({kind, value, current_->rule, offset, followpos});
    return sets.add_position();
  }

  constexpr int label_of(const node& item) {
    const int key = item.kind == op::letter ? item.value - 'a' : 26 + item.value;
    if (key >= byte_labels_.size) byte_labels_.grow_to(key + 1, -1);
    if (byte_labels_.data[key] >= 0) return byte_labels_.data[key];
    byte_set bytes = byte_set::of(item.value);
    if (item.kind == op::letter) bytes.add(item.value - 32);
    return byte_labels_.data[key] = labels.intern(bytes);
  }

  const class_automata& classes_;
  fault& problem_;
  const expression* current_ = nullptr;
  tree_walk walk_;
  vec<node_facts> operands_;
  vec<int> byte_labels_;             // saves hashing the same character again
  vec<position_set> word_firstpos_;  // by node of the word list in hand
  int context_start_ = -1;           // its position, once the expression in hand has one
  vec<int> members_;
  vec<position_set> leaving_;  // by node of a class's automaton
};

}  // namespace ctlex::detail
