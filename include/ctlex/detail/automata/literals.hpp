// Finds the literals: the rules that are plain strings, however they were written. They are at first left out
// of a lexer's DFA, since they may be keywords, which need no states (keywords.hpp).
#pragma once

#include "ctlex/detail/base/keyword_key.hpp"
#include "ctlex/detail/syntax/expressions.hpp"

namespace ctlex::detail {

struct literal_info {
  expression source;
  int text_begin;
  int length;
  bool ignores_case;
  bool is_candidate;  // the keywords' hash table could hold it
  uint64 hash;
};

class literal_list {
 public:
  vec<literal_info> items;
  vec<char> text;  // of the literals; letters that match in either case are in lower case
  int any_ignores_case = 0;
  vec<expression> others;  // the expressions that are not literals

  constexpr explicit literal_list(const expression_list& expressions) : expressions_(expressions) {}

  constexpr void run(auto& passes) {
    passes.for_each(expressions_.items.size, &literal_list::sort_expression);
    passes.for_each(items.size, &literal_list::drop_collisions);
  }

  constexpr void serialize(auto& archive) { archive(items, text, any_ignores_case, others, index_); }

 private:
  constexpr cost sort_expression(int index) {
    const expression& item = expressions_.items.data[index];
    const rule_trees& rule = expressions_.patterns.trees.data[item.rule];
    work_ = 12;
    const slice<node> leaves = rule.is_plain ? leaves_of(rule.token) : slice<node>{};
    if (leaves.size == 0) {
      others.push(item);
    } else {
      add_literal(item, leaves);
    }
    return work_ + 2 * cost{leaves.size};
  }

  // The leaves of a pattern that is only a concatenation of single characters. For any other pattern, none.
  constexpr slice<node> leaves_of(subtree pattern) {
    const node* const nodes = expressions_.patterns.tree.nodes.data;
    int at = pattern.begin;
    while (at < pattern.end && nodes[at].kind <= op::character) ++at;
    const int length = at - pattern.begin;
    while (at < pattern.end && nodes[at].kind == op::concatenate) ++at;
    if (at == pattern.end) return {nodes + pattern.begin, length};
    return nodes[at].kind >= op::copy || nodes[at].kind <= op::character ? written_out_leaves_of(pattern)
                                                                         : slice<node>{};
  }

  // The same for a pattern with counts or definitions, such as a{2} or {prefix}name.
  constexpr slice<node> written_out_leaves_of(subtree pattern) {
    constexpr int most_leaves = 4000;  // so that this is one short step
    leaves_.size = 0;
    tree_walk walk;
    for (walk.start(pattern); walk.frames.size > 0; work_ += 3) {
      const node each = walk.next(expressions_.patterns.tree);
      if (each.kind == op::concatenate) continue;
      if (each.kind > op::character || leaves_.size == most_leaves) return {};
      leaves_.push(each);
    }
    return {leaves_.data, leaves_.size};
  }

  constexpr void add_literal(const expression& item, slice<node> leaves) {
    bool has_either_case = false;
    bool must_be_exact = false;
    const int begin = text.size;
    text.reserve(begin + 4 * leaves.size);
    for (int i = 0; i < leaves.size; ++i) {
      const int byte = leaves.data[i].value;
      if (leaves.data[i].kind == op::character) {
        const int length = encode_utf8(byte, text.data + text.size);
        must_be_exact = must_be_exact || folds_like_a_letter(as_byte(text.data[text.size]));
        text.size += length;
        work_ += 15;
        continue;
      }
      text.data[text.size++] = static_cast<char>(byte);
      if (leaves.data[i].kind == op::letter) {
        has_either_case = true;
      } else if (is_letter(byte) || folds_like_a_letter(byte)) {
        must_be_exact = true;
      }
    }
    if (has_either_case) any_ignores_case = 1;
    const bool fits = text.size - begin <= max_keyword_length && !(has_either_case && must_be_exact);
    items.push({item, begin, text.size - begin, has_either_case, fits, 0});
  }

  // Literals that the hash cannot tell apart stay in the DFA. That covers any two that match the same text.
  constexpr cost drop_collisions(int index) {
    literal_info& item = items.data[index];
    const auto length = static_cast<std::size_t>(item.length);
    item.hash = keyword_key::of(text.data + item.text_begin, length, length).hash(any_ignores_case != 0);
    if (const int other = index_.find(item.hash); other >= 0)
      items[other].is_candidate = item.is_candidate = false;
    index_.add(item.hash);
    return 30;
  }

  const expression_list& expressions_;
  hash_index index_;
  vec<node> leaves_;
  cost work_ = 0;  // for the current expression
};

}  // namespace ctlex::detail
