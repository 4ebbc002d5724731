// The trees that the automaton is built from, which are called expressions. Each rule has one.
//
// A rule whose trailing context varies in length, such as `a+(?=b+)`, has two more, called its halves: the
// token `a+` alone and the context `b+` alone. The scanner matches the whole rule, and then uses the halves
// to find where the token ends (scan/trailing_context.hpp).
#pragma once

#include "ctlex/detail/syntax/class_automata.hpp"
#include "ctlex/detail/syntax/patterns.hpp"

namespace ctlex::detail {

enum class part : unsigned char { whole_rule, token, context };

struct expression {
  subtree nodes;
  rule_index rule;
  part covers;
};

inline constexpr int no_context = -2;

class expression_list {
 public:
  const pattern_list& patterns;
  const class_automata& classes;
  vec<expression> items;
  vec<int> context_lengths;  // by rule_index: a length (see class_automaton), varying_length or no_context

  constexpr expression_list(const pattern_list& parsed, const class_automata& automata)
      : patterns(parsed), classes(automata) {}

  constexpr void run(auto& passes) { passes.for_each(patterns.trees.size, &expression_list::add_rule); }

  constexpr bool has_context(rule_index rule) const { return context_lengths.data[rule] != no_context; }

  constexpr void serialize(auto& archive) { archive(items, context_lengths); }

 private:
  constexpr cost add_rule(rule_index rule) {
    const rule_trees& trees = patterns.trees.data[rule];
    cost work = 6;
    const int length = trees.context_alone.end == 0 ? no_context : length_of(trees.context_alone, work);
    context_lengths.push(length);
    items.push({trees.whole, rule, part::whole_rule});
    if (length != varying_length) return work;
    items.push({trees.token_alone, rule, part::token});
    items.push({trees.context_alone, rule, part::context});
    return work;
  }

  constexpr int length_of_leaf(const node& item) const {
    if (item.kind == op::char_class) return classes.automata.data[item.value].length;
    if (item.kind == op::word_list) {
      const word_list& list = patterns.tree.word_lists[item.value];
      const bool has_one_length = list.least_bytes == list.most_bytes && !classes.letters.has_symbols();
      return has_one_length ? list.least_bytes : varying_length;
    }
    if (item.kind == op::character && !classes.letters.has_symbols()) return utf8_length(item.value);
    return item.kind <= op::character ? 1 : 0;
  }

  // The length of every text that a subtree matches, or varying_length.
  constexpr int length_of(subtree root, cost& work) const {
    vec<int> lengths;
    tree_walk walk;
    for (walk.start(root); walk.frames.size > 0; work += 5) {
      const node item = walk.next(patterns.tree);
      if (item.kind >= op::star) return varying_length;
      if (item.kind <= op::empty) {
        lengths.push(length_of_leaf(item));
        if (lengths.back() == varying_length) return varying_length;
        continue;
      }
      const int right = lengths.pop();
      if (item.kind == op::concatenate) lengths.back() += right;
      if (item.kind == op::alternate && right != lengths.back()) return varying_length;
    }
    return lengths.back();
  }
};

}  // namespace ctlex::detail
