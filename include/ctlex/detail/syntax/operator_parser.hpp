// The operators that rework the subtree which has just been parsed: repeats and lookarounds. They can take
// longer than their text does to read, so the parser's work is counted here.
#pragma once

#include "ctlex/detail/grammar/grammar.hpp"
#include "ctlex/detail/syntax/atom_parser.hpp"
#include "ctlex/detail/syntax/definitions.hpp"
#include "ctlex/detail/syntax/lazy_repeat.hpp"

namespace ctlex::detail {

class operator_parser : public atom_parser {
 public:
  // The number of nodes that the pattern would have with its counts and definitions written out.
  constexpr int expanded_size() const { return tree_.nodes.size + referenced_ - first_node_; }
  constexpr cost work() const { return work_ + 2 * cost{tree_.nodes.size - first_node_}; }

 protected:
  constexpr operator_parser(syntax_tree& tree, definition_cache& definitions, const grammar& rules,
                            const pattern_reader& reader)
      : atom_parser(tree, reader), definitions_(definitions), rules_(rules) {
    traces_origin_ = is_rule(rules.entries.data[reader.entry].what);
    allows_context_ = rules.use == usage::lexer && traces_origin_;
  }

  // ---- Repeats

  // Reads the repeats after an atom, whose nodes begin at `operand`. `referenced_before` is the value that
  // referenced_ had before that atom.
  constexpr void repeats(int operand, int referenced_before) {
    while (skip_ignored(in_)) continue;
    while (true) {
      const int begin = in_.at;
      const repeat_counts found = read_repeat(in_);
      if (found.least < 0) return;
      while (skip_ignored(in_)) continue;
      if (in_.has_failed()) return;
      const bool has_lazy_mark = in_.peek() == '?' && !in_.flags.lex;
      if (has_lazy_mark && !in_.flags.allows_lazy) return note_lazy_repeat(operand);
      if (in_.flags.ungreedy && !in_.flags.allows_lazy) return in_.fail(lazy_reason(), begin);
      const int possessive_mark = !in_.flags.lex && in_.eat('+') ? in_.at - 1 : -1;
      if (has_lazy_mark) ++in_.at;
      while (skip_ignored(in_)) continue;
      const int size = tree_.nodes.size - operand + referenced_ - referenced_before;
      if (!count_copies(size, found, possessive_mark >= 0, begin)) return;
      if (possessive_mark >= 0 && classes_from(operand).size == 0)
        return in_.fail(reason::unsupported_possessive, possessive_mark);
      if (found.most == 0) {
        drop(operand, referenced_before);
        tree_.join(op::concatenate, 0);
      } else if (possessive_mark >= 0) {
        repeat_possessively(operand, found, possessive_mark);
      } else {
        tree_.repeat(operand, found, has_lazy_mark != in_.flags.ungreedy);
      }
    }
  }

  // Returns whether a repeat of so many nodes is within the limits.
  constexpr bool count_copies(int size, repeat_counts wanted, bool is_possessive, int offset) {
    const int copies = larger(wanted.least, wanted.most);
    const long long added = (size - 1LL) * larger((is_possessive ? 2 : 1) * copies - 1, 0);
    if (copies > (in_.flags.allows_lazy ? limits::ordered_repeat_count : limits::repeat_count))
      in_.fail(reason::too_large_count, offset);
    if (wanted.most >= 0 && wanted.most < wanted.least) in_.fail(reason::counts_out_of_order, offset);
    if (expanded_size() + added > limits::tree_nodes) in_.fail(reason::too_large_expansion, offset);
    if (in_.has_failed()) return false;
    referenced_ += static_cast<int>(added);
    return spend(20);
  }

  // A possessive repeat ends only where it must: c*+ is c*(?!c), and c{2,5}+ is c{5}|c{2,4}(?!c).
  constexpr void repeat_possessively(int operand, repeat_counts wanted, int offset) {
    const subtree once{operand, tree_.nodes.size};
    const vec<int> classes = classes_from(operand);
    const bool is_bounded = wanted.most >= 0;
    tree_.repeat(operand, is_bounded ? repeat_counts{wanted.most, wanted.most} : wanted);
    if (wanted.least == wanted.most) return;
    if (wanted.most == 1) tree_.join(op::concatenate, 0);
    if (wanted.most > 1) {
      tree_.add_copy(once);
      tree_.repeat(tree_.nodes.size - 1, {wanted.least, wanted.most - 1});
    }
    add_look_around(anchor::not_ahead, classes, class_unit::looked_at, offset);
    tree_.join(op::concatenate, 2);
    if (is_bounded) tree_.join(op::alternate, 2);
  }

  constexpr reason lazy_reason() const {
    return rules_.use == usage::lexer ? reason::lazy_repeat_in_lexer : reason::lazy_repeat;
  }

  // The lazy repeat is refused, but the advice depends on the rest of the rule (lazy_repeat.hpp).
  constexpr void note_lazy_repeat(int operand) {
    if (!allows_context_ || !traces_origin_ || lazy_offset_ >= 0 ||
        lazy_repeats_in_fixed_text(tree_, {operand, tree_.nodes.size}) != 0) {
      return in_.fail(lazy_reason(), lazy_offset_ >= 0 && traces_origin_ ? lazy_offset_ : in_.at);
    }
    lazy_offset_ = in_.at++;
    definitions_.forget_from(operand);
    tree_.drop_from(operand);
    tree_.nodes.push(lazy_repeat_node);
  }

  constexpr void refuse_lazy_repeat(const parsed_pattern& pattern) {
    const bool is_shortest = lazy_repeats_in_fixed_text(tree_, pattern.token) == 1 &&
                             lazy_repeats_in_fixed_text(tree_, pattern.context) == 0;
    in_.fail(is_shortest ? reason::lazy_repeat_is_shortest : reason::lazy_repeat_in_lexer, lazy_offset_);
  }

  // ---- Lookarounds

  // Where the parser was when it came to a lookaround's pattern.
  struct look_start {
    int offset;
    int first_node;
    int referenced;
    int group_count;
    int traits;
  };

  constexpr look_start begin_look_around(int offset) {
    const look_start start{offset, tree_.nodes.size, referenced_, tree_.groups.count, traits_};
    traits_ &= ~pattern_traits::long_lookahead;
    tree_.nodes.push({op::hidden, 0, -1});
    return start;
  }

  // One for a single character becomes anchors. A longer lookahead keeps its pattern, as hidden nodes.
  constexpr void end_look_around(const look_start& start, anchor test) {
    if (in_.has_failed() || !spend(20)) return;
    const vec<int> classes = classes_from(start.first_node);
    if (classes.size > 0) {
      drop(start.first_node, start.referenced);
      add_look_around(test, classes, test == anchor::not_ahead ? class_unit::barred : class_unit::looked_at,
                      start.offset);
    } else if (is_lookbehind(test)) {
      in_.fail(reason::unsupported_lookbehind, start.offset);
    } else {
      add_long_lookahead(start, test == anchor::not_ahead);
    }
    traits_ |= start.traits;
    if ((test == anchor::ahead || test == anchor::behind) && tree_.groups.count > start.group_count)
      in_.fail(reason::unsupported_group_in_look_around, start.offset);
  }

  constexpr void add_long_lookahead(const look_start& start, bool is_negative) {
    const subtree pattern{start.first_node + 1, tree_.nodes.size};
    if ((traits_ & pattern_traits::long_lookahead) != 0)
      return in_.fail(reason::unsupported_nested_lookahead, start.offset);
    const int length = deciding_length(tree_, pattern, limits::lookahead, work_);
    if (length > limits::lookahead) return in_.fail(reason::unsupported_unbounded_lookahead, start.offset);
    tree_.longest_lookahead = larger(tree_.longest_lookahead, length);
    traits_ |= pattern_traits::long_lookahead;
    if (in_.entry == own_entry_) lookahead_offset_ = start.offset;
    tree_.nodes[start.first_node].value = pattern.end - pattern.begin;
    tree_.nodes.push({op::lookahead, lookahead_value::pack(tree_.share(pattern.begin), is_negative),
                      traces_origin_ ? start.offset : origin_});
  }

  // ---- Bookkeeping

  // Takes the nodes from `first_node` on out of the tree. `referenced` is what referenced_ was before them.
  // If a definition was parsed among them they are only hidden, or each later use would parse it again.
  constexpr void drop(int first_node, int referenced) {
    const int count = tree_.nodes.size - first_node;
    work_ += 2 * cost{count};
    referenced_ = referenced;
    if (definitions_.has_any_from(first_node)) {
      tree_.nodes[first_node] = {op::hidden, count - 1, -1};
      referenced_ -= count;
    } else {
      tree_.drop_from(first_node);
    }
  }

  // Returns whether the parser may go on.
  constexpr bool spend(cost work) {
    work_ += work;
    if (rules_.allows_step_of(work_ + tree_.classes.work, *in_.problem)) return true;
    in_.at = in_.size;
    return false;
  }

  static constexpr cost work_per_byte = 7;

  definition_cache& definitions_;
  const grammar& rules_;
  entry_index own_entry_ = in_.entry;  // while a definition is read, in_ has another
  bool allows_context_ = false;        // it is a lexer's rule
  int lazy_offset_ = -1;
  int lookahead_offset_ = -1;  // of the last long lookahead
  cost work_ = 30 + work_per_byte * in_.size;
};

}  // namespace ctlex::detail
