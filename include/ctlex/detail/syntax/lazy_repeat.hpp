// Without leftmost_first, a lazy repeat such as `*?` is refused. This finds whether .shortest() would match
// the same texts, so that the message can advise it too.
//
// In `/\*.*?\*/` everything else has one length, so the fewest repeats make the shortest match. That fails in
// `/.+?/[gim]*`, where .shortest() would cut off the flags too.
#pragma once

#include "ctlex/detail/syntax/tree.hpp"

namespace ctlex::detail {

// Stands in for a lazy repeat, in a tree that is about to be refused. It borrows op::reject, which the parser
// never makes: patterns.hpp adds those leaves later.
inline constexpr node lazy_repeat_node{op::reject, 0, -1};

// The number of lazy repeats in a subtree, if apart from them all its matches have one length. Otherwise -1.
// To be safe, it takes alternatives to have one length only if each is one character.
constexpr int lazy_repeats_in_fixed_text(const syntax_tree& tree, subtree root) {
  constexpr int most_nodes = 2000;  // so that this is a short step
  int count = 0;
  vec<int> is_one_character;  // by operand
  tree_walk walk;
  if (root.begin < root.end) walk.start(root);
  for (int visited = 0; walk.frames.size > 0; ++visited) {
    const op kind = walk.next(tree).kind;
    if (kind > op::alternate || kind == op::word_list || visited == most_nodes) return -1;
    if (kind == lazy_repeat_node.kind) ++count;
    if (kind <= op::empty) {
      is_one_character.push(kind <= op::char_class ? 1 : 0);
      continue;
    }
    const int right = is_one_character.pop();
    if (kind == op::alternate && (right == 0 || is_one_character.back() == 0)) return -1;
    is_one_character.back() = kind == op::alternate ? 1 : 0;
  }
  return count;
}

}  // namespace ctlex::detail
