// The syntax tree, stored in postfix order. A subtree is then a run of nodes, and no later stage recurses.
//
// What stands in a pattern more than once is stored once, and referred to:
//
//   (a|b)*c     a b | * c .                where . is concatenation
//   (ab){3}     a b . copy copy . .        where each copy refers to the first three nodes
#pragma once

#include "ctlex/detail/grammar/groups.hpp"
#include "ctlex/detail/syntax/class_programs.hpp"
#include "ctlex/detail/syntax/word_lists.hpp"

namespace ctlex::detail {

// The order matters: comparisons such as `kind <= op::empty`, for a leaf, cost the compiler less than a call.
enum class op : unsigned char {
  // Leaves that consume text.
  byte,        // value: the byte
  letter,      // value: an ASCII letter in lower case, matched in either case
  character,   // value: a code point outside ASCII
  char_class,  // value: its number
  word_list,   // value: an index into `word_lists`. It alone may take several characters
  // Leaves that consume nothing.
  anchor,         // value: a condition (base/look_around.hpp), whose label is the number of a class
  lookahead,      // (?=s) or (?!s) for more than one character. value: see lookahead_value
  context_start,  // between a token and its trailing context. value: bits from `accepting`
  accept,         // the textbook's end marker, #. value: bits from `accepting`
  reject,         // the end marker of an exception
  empty,
  // Operators with two operands.
  concatenate,
  alternate,
  // With one. The value of these three is 1 if the repeat is lazy.
  star,
  plus,
  optional,
  counted,  // says that its operand is r{least,most} written out. value: an index into `counts`
  group,    // only in a regex. value: its number
  // With two, and only in a word list's graph (word_graph.hpp).
  link,  // an edge from node `value` to node `offset`
  // References to an earlier subtree. value: an index into `shared`
  copy,
  definition,  // as `copy`, but the leaves take this node's offset, which is that of the {name}
  // No operand. The next `value` nodes are no part of the tree here, and are kept only to be referred to.
  // It is never a subtree's last node.
  hidden,
};

// The value of a lookahead: its sense, and its pattern. That is an index into `shared` in the tree, and the
// pattern's first node in an NFA.
struct lookahead_value {
  static constexpr int pack(int pattern, bool is_negative) { return 2 * pattern + (is_negative ? 1 : 0); }
  CTLEX_INLINE static constexpr int pattern(int value) { return value >> 1; }
  CTLEX_INLINE static constexpr bool is_negative(int value) { return (value & 1) != 0; }
};

// What an end marker says about its rule.
namespace accepting {
inline constexpr int shortest = 1;        // the rule is .shortest()
inline constexpr int after_context = 2;   // it follows a trailing context, so exceptions are already applied
inline constexpr int half = 4;            // it ends the token or the context alone (expressions.hpp)
inline constexpr int when_empty = 8;      // the rule accepts an empty token too
inline constexpr int before_anchor = 16;  // the start of a trailing context, if an anchor may follow
}  // namespace accepting

struct node {
  op kind;
  int value;
  int offset;  // in the rule's pattern, for explanations; -1 if it has none. For op::link, a node
};

// A subtree: the nodes from `begin` up to `end`.
struct subtree {
  int begin;
  int end;
};

struct repeat_counts {
  int least;
  int most;  // negative: unbounded

  // An unbounded repeat ends with a loop: r{2,} is r r+.
  constexpr int copies() const { return most < 0 ? larger(least, 1) : most; }
};

struct syntax_tree {
  vec<node> nodes;
  vec<subtree> shared;
  vec<repeat_counts> counts;
  class_programs classes;
  vec<word_list> word_lists;
  int word_edges = 0;         // in their graphs, with three for a character outside ASCII
  group_list groups;          // of a regex
  int longest_lookahead = 1;  // in characters

  // Joins the last `count` subtrees, from the right. No operands make the empty string.
  constexpr void join(op kind, int count) {
    if (count == 0) nodes.push({op::empty, 0, -1});
    if (count > 1) nodes.grow_to(nodes.size + count - 1, {kind, 0, -1});
  }

  constexpr void drop_from(int first_node) {
    nodes.size = first_node;
    while (word_lists.size > 0 && word_lists.back().leaf >= first_node) --word_lists.size;
  }

  // Returns a number by which to refer to the nodes from `begin` on.
  constexpr int share(int begin) {
    shared.push({begin, nodes.size});
    return shared.size - 1;
  }

  constexpr void add_copy(subtree source) {
    if (source.begin >= source.end) return;
    shared.push(source);
    nodes.push({op::copy, shared.size - 1, -1});
  }

  // Replaces the last subtree r by r{least,most}. The optional copies nest, as r(r(r)?)?, which keeps the
  // sets of positions small.
  constexpr void repeat(int begin, repeat_counts wanted, bool is_lazy = false) {
    const auto [least, most] = wanted;
    CTLEX_ASSERT(most != 0);
    const int laziness = is_lazy ? 1 : 0;
    const int copies = wanted.copies();
    if (copies > 1) nodes.grow_to(nodes.size + copies - 1, {op::copy, share(begin), -1});
    if (most < 0) nodes.push({least == 0 ? op::star : op::plus, laziness, -1});
    for (int copy = least; copy < most; ++copy) {
      if (copy > least) nodes.push({op::concatenate, 0, -1});
      nodes.push({op::optional, laziness, -1});
    }
    join(op::concatenate, most > least ? least + 1 : copies);
    if (copies == 1 || most == least) return;
    counts.push(wanted);
    nodes.push({op::counted, counts.size - 1, -1});
  }

  constexpr void serialize(auto& archive) {
    archive(nodes, shared, counts, classes, word_lists, word_edges, groups, longest_lookahead);
  }
};

// Gives the nodes of a subtree in order, with each reference replaced by what it refers to.
class tree_walk {
 public:
  struct frame {
    subtree rest;
    int offset;  // the offset to give all its nodes, or own_offsets to leave them as they are
  };

  vec<frame> frames;  // none once the walk is over

  constexpr void start(subtree nodes) { frames.push({nodes, own_offsets}); }

  // Goes through the graph of the word list that next() has just given, and then on.
  constexpr const word_list& enter_words(const syntax_tree& tree, const node& item) {
    const word_list& list = tree.word_lists[item.value];
    frames.push({tree.shared[list.shared], item.offset});
    return list;
  }

  constexpr node next(const syntax_tree& tree) {
    while (true) {
      frame& top = frames.data[frames.size - 1];
      const int offset = top.offset;
      node item = tree.nodes.data[top.rest.begin++];
      if (offset != own_offsets && item.kind != op::link) item.offset = offset;
      if (top.rest.begin == top.rest.end) --frames.size;
      if (item.kind < op::copy) return item;
      if (item.kind == op::hidden) {
        top.rest.begin += item.value;
      } else {
        frames.push({tree.shared.data[item.value], item.kind == op::definition ? item.offset : offset});
      }
    }
  }

  // If the last subtree began a count with over `few` copies, passes over the rest of what repeat() wrote for
  // it, and gives the count. Otherwise it gives {0, 0}.
  constexpr repeat_counts skip_count(const syntax_tree& tree, int few) {
    subtree& rest = frames.data[frames.size - 1].rest;
    const node* const nodes = tree.nodes.data;
    if (nodes[rest.begin].kind != op::copy || tree.shared[nodes[rest.begin].value].end != rest.begin)
      return {0, 0};
    int end = rest.begin;
    while (nodes[end].kind == op::copy && nodes[end].value == nodes[rest.begin].value) ++end;
    const int copies = end - rest.begin + 1;
    if (copies <= few) return {0, 0};
    const bool is_exact = nodes[end].kind == op::concatenate;
    // An exact count goes on with copies - 1 concatenations. Any other has more operators, and then
    // `counted`.
    for (end += copies - 2; !is_exact && nodes[end].kind != op::counted;) ++end;
    rest.begin = end + 1;
    if (rest.begin == rest.end) --frames.size;
    return is_exact ? repeat_counts{copies, copies} : tree.counts[nodes[end].value];
  }

  constexpr void serialize(auto& archive) { archive(frames); }

 private:
  static constexpr int own_offsets = -2;
};

// Whether a subtree can match without consuming, if its anchors hold.
constexpr bool can_be_empty(const syntax_tree& tree, subtree root, cost& work) {
  vec<int> operands;
  tree_walk walk;
  for (walk.start(root); walk.frames.size > 0; work += 5) {
    const op kind = walk.next(tree).kind;
    const int right = kind == op::concatenate || kind == op::alternate ? operands.pop() : 0;
    if (kind <= op::empty) operands.push(kind > op::word_list ? 1 : 0);
    if (kind == op::concatenate) operands.back() &= right;
    if (kind == op::alternate) operands.back() |= right;
    if (kind == op::star || kind == op::optional) operands.back() = 1;
  }
  return operands.back() != 0;
}

// How many characters it may take to tell whether a text starts with a match of a subtree. A repeat at the
// end counts at its least: `ab+` takes 2. Any number over `most` is given as `most` + 1.
constexpr int deciding_length(const syntax_tree& tree, subtree root, int most, cost& work) {
  struct lengths {
    int longest;
    int deciding;
    bool always_matches;  // the empty text, with no anchor
  };
  vec<lengths> operands;
  tree_walk walk;
  for (walk.start(root); walk.frames.size > 0; work += 8) {
    const node item = walk.next(tree);
    const op kind = item.kind;
    const int length = kind == op::word_list ? smaller(tree.word_lists[item.value].longest, most + 1) : 1;
    const lengths right = kind == op::concatenate || kind == op::alternate ? operands.pop() : lengths{};
    if (kind <= op::empty)
      operands.push(kind <= op::word_list ? lengths{length, length, false}
                                          : lengths{0, 0, kind == op::empty});
    lengths& left = operands.back();
    if (kind == op::concatenate) {
      left = {smaller(left.longest + right.longest, most + 1),
              right.always_matches ? left.deciding : smaller(left.longest + right.deciding, most + 1),
              left.always_matches && right.always_matches};
    }
    if (kind == op::alternate) {
      left = {larger(left.longest, right.longest), larger(left.deciding, right.deciding),
              left.always_matches || right.always_matches};
    }
    if (kind == op::star || kind == op::plus) left.longest = most + 1;
    if (kind == op::star || kind == op::optional) left.always_matches = true;
    if (left.always_matches) left.deciding = 0;
  }
  return operands.back().deciding;
}

}  // namespace ctlex::detail
