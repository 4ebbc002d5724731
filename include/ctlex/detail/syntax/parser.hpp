// Pattern text to syntax tree, by recursive descent:
//
//   pattern     = alternation [trailing context]
//   alternation = sequence {"|" sequence}
//   sequence    = {atom {repeat}}
//   atom        = "(" alternation ")" | "{" name "}" | class | anchor | character
//
// It takes time in proportion to the text: a count, a definition and a class each become a few nodes, however
// much they stand for. A fault is reported and never thrown. The tree is then meaningless, and no stage reads
// it.
#pragma once

#include "ctlex/detail/syntax/atom_parser.hpp"
#include "ctlex/detail/syntax/definitions.hpp"
#include "ctlex/detail/syntax/lazy_repeat.hpp"
#include "ctlex/detail/syntax/lex_pasting.hpp"

namespace ctlex::detail {

class parser : atom_parser {
 public:
  constexpr parser(syntax_tree& tree, definition_cache& definitions, const lex_pasting& texts,
                   const pattern_reader& reader)
      : atom_parser(tree, reader),
        definitions_(definitions),
        texts_(texts),
        rules_(texts.rules),
        in_lexer_(rules_.use == usage::lexer) {
    const role what = rules_.entries.data[reader.entry].what;
    traces_origin_ = is_rule(what);
    allows_context_ = in_lexer_ && traces_origin_;
    is_exception_ = what == role::exception;
    depth_ = what == role::definition ? 1 : 0;
  }

  using atom_parser::traits;

  // The number of nodes that the pattern would have with its counts and definitions written out.
  constexpr int expanded_size() const { return tree_.nodes.size + referenced_ - first_node_; }
  constexpr cost work() const { return work_ + 2 * cost{tree_.nodes.size - first_node_}; }

  // Reads a definition as if it were used here, which puts it into the cache.
  constexpr void parse_definition(int definition) {
    depth_ = 0;
    work_ = 0;
    expand(definition);
  }

  constexpr parsed_pattern parse_literal() {
    const int begin = tree_.nodes.size;
    int count = 0;
    for (; in_.at < in_.size && begin_atom(); ++count) add_character(in_.typed());
    tree_.join(op::concatenate, count);
    return {{begin, tree_.nodes.size}, {}, in_.flags.utf8};
  }

  constexpr parsed_pattern parse() {
    const int begin = tree_.nodes.size;
    const bool at_line_start = in_.flags.lex && lex_prefix();
    alternation();
    if (at_line_start) tree_.join(op::concatenate, 2);
    const int middle = tree_.nodes.size;
    if (in_.at < in_.size && in_.peek() != ')') trailing_context();
    if (in_.at < in_.size) in_.fail(reason::unopened_group, in_.at);
    const int end = has_context_ ? middle : tree_.nodes.size;
    const parsed_pattern result{{begin, end},
                                {end + 1, tree_.nodes.size},
                                starts_in_utf8_,
                                (traits_ & pattern_traits::long_lookahead) != 0};
    if (result.has_long_lookahead) check_long_lookahead();
    if (lazy_offset_ >= 0 && !in_.has_failed()) refuse_lazy_repeat(result);
    return result;
  }

 private:
  constexpr void alternation() {
    int count = 1;
    for (sequence(); in_.eat('|') && begin_atom(); sequence()) {
      ++count;
      if (depth_ == 0) has_alternatives_ = true;
    }
    tree_.join(op::alternate, count);
  }

  constexpr void sequence() {
    int count = 0;
    while (in_.at < in_.size) {
      const char next = in_.text[in_.at];
      // A shortcut for the commonest characters: from 0 to z, only a backslash needs the checks below.
      bool is_quoted = false;
      if (next < '0' || next > 'z' || next == '\\') {
        if (skip_ignored(in_)) continue;
        if (next == '|' || next == ')' || at_trailing_context()) break;
        if (next == '(' && set_flags(in_)) continue;
        is_quoted = next == '\\' && in_.peek(1) == 'Q' && !in_.flags.lex;
        if (is_quoted) count += quotation();
        if (in_.at == in_.size) break;
      }
      if (!begin_atom()) break;
      if (!has_atom_) starts_in_utf8_ = in_.flags.utf8;
      has_atom_ = true;
      const int begin = tree_.nodes.size;
      const int referenced = referenced_;
      is_quoted ? add_character(in_.typed()) : atom();
      const char after = in_.at < in_.size ? in_.text[in_.at] : 'a';
      if (after < 'A' || after > 'z' || after == '\\') repeats(begin, referenced);
      ++count;
    }
    tree_.join(op::concatenate, count);
  }

  constexpr void atom() {
    switch (in_.text[in_.at]) {
      case '(': return group();
      case '[': return character_class();
      case '.': return dot();
      case '\\': return escape();
      case '{':
        // Not called from brace(): with five calls for each level of nesting, limits::nesting levels would
        // come too near the compilers' limit of 512 calls.
        if (const int definition = brace(); definition >= 0) expand(definition);
        return;
      case '*':
      case '+':
      case '?': return in_.fail(reason::nothing_to_repeat, in_.at);
      case '^':
        if (!in_.flags.lex)
          return add_anchor(in_.flags.multiline ? anchor::line_start : anchor::text_start, 1);
        break;
      case '$':
        if (!in_.flags.lex) return add_anchor(in_.flags.multiline ? anchor::line_end : anchor::text_end, 1);
        break;
      case '"':
        if (in_.flags.lex) return quoted();
        break;
      default: break;
    }
    add_character(in_.typed());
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
      const int copies = larger(found.least, found.most);
      if (copies > limits::repeat_count) return in_.fail(reason::too_large_count, begin);
      if (found.most >= 0 && found.most < found.least) return in_.fail(reason::counts_out_of_order, begin);
      const int size = tree_.nodes.size - operand + referenced_ - referenced_before;
      const long long added = (size - 1LL) * larger((possessive_mark < 0 ? 1 : 2) * copies - 1, 0);
      if (expanded_size() + added > limits::tree_nodes) return in_.fail(reason::too_large_expansion, begin);
      referenced_ += static_cast<int>(added);
      if (!spend(20)) return;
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
    return in_lexer_ ? reason::lazy_repeat_in_lexer : reason::lazy_repeat;
  }

  // The lazy repeat is refused, but the advice depends on the rest of the rule (lazy_repeat.hpp).
  constexpr void note_lazy_repeat(int operand) {
    if (!allows_context_ || !traces_origin_ || lazy_offset_ >= 0 ||
        lazy_repeats_in_fixed_text(tree_, {operand, tree_.nodes.size}) != 0) {
      return in_.fail(lazy_reason(), lazy_offset_ >= 0 && traces_origin_ ? lazy_offset_ : in_.at);
    }
    lazy_offset_ = in_.at++;
    definitions_.forget_from(operand);
    tree_.nodes.size = operand;
    tree_.nodes.push(lazy_repeat_node);
  }

  constexpr void refuse_lazy_repeat(const parsed_pattern& pattern) {
    const bool is_shortest = lazy_repeats_in_fixed_text(tree_, pattern.token) == 1 &&
                             lazy_repeats_in_fixed_text(tree_, pattern.context) == 0;
    in_.fail(is_shortest ? reason::lazy_repeat_is_shortest : reason::lazy_repeat_in_lexer, lazy_offset_);
  }

  // ---- Groups

  constexpr void group() {
    const int begin = in_.at;
    const pattern_flags outer = in_.flags;
    const group_opening opening = open_group(in_);
    const look_start look = opening.kind == group_kind::look_around ? begin_look_around(begin) : look_start{};
    const int number = opening.kind == group_kind::capturing ? number_group(opening.name, begin) : 0;
    if (++depth_ > limits::nesting) return in_.fail(reason::too_large_nesting, begin);
    if (depth_ > deepest_) deepest_ = depth_;
    alternation();
    --depth_;
    in_.flags = outer;
    if (in_.at == in_.size) return in_.fail(reason::unclosed_group, begin);
    if (!in_.eat(')')) return in_.fail(misplaced_context(), in_.at);
    if (number > 0 && number <= smaller(tree_.groups.count, limits::groups))
      tree_.nodes.push({op::group, number, -1});
    if (opening.kind == group_kind::look_around) end_look_around(look, opening.test);
  }

  // Returns the group's number. A group that comes from a definition does not capture, and gets 0.
  constexpr int number_group(std::string_view name, int offset) {
    if (active_.size > 0 || texts_.is_pasted_at(in_.entry, offset)) return 0;
    if (rules_.use != usage::regex && rules_.use != usage::captures) return ++groups_;
    if (rules_.use == usage::captures && groups_ == limits::groups)
      in_.fail(reason::too_large_group_count, offset);
    ++tree_.groups.count;
    if (!name.empty()) tree_.groups.name_last(name);
    return ++groups_;
  }

  // ---- Definitions

  // Returns the number of the definition that the brace names, or -1 if it is no reference.
  constexpr int brace() {
    const int begin = in_.at;
    const int length = name_length(in_.text + begin + 1, in_.size - begin - 1);
    if (length > 0 && in_.peek(length + 1) == '}') {
      in_.at += length + 2;
      return find_definition(begin, length);
    }
    if (at_class_operator()) in_.fail(reason::unsupported_class_operand, begin);
    if (!in_.has_failed() && read_counts(in_).least >= 0) in_.fail(reason::nothing_to_repeat, begin);
    if (!in_.has_failed()) add_character(in_.typed());
    return -1;
  }

  constexpr int find_definition(int brace_offset, int length) {
    const int found = rules_.find_definition(in_.text + brace_offset + 1, length);
    work_ += 25;
    if (found < 0) in_.fail(reason::undefined_name, brace_offset);
    if (found >= 0) definitions_.is_used.data[found] = 1;
    return found;
  }

  // The flags at the point of use apply to a definition. It is read in place the first time that it is used
  // under them, and later uses refer to those nodes.
  constexpr void expand(int definition) {
    if (const int known = definitions_.find(definition, in_.flags); known >= 0)
      return refer_to(definitions_.parsed.data[known]);
    for (int index = 0; index < active_.size; ++index) {
      if (active_.data[index] == rules_.definitions.data[definition]) return refuse_cycle(index);
    }
    if (++depth_ > limits::nesting) return in_.fail(reason::too_large_nesting, atom_begin_);
    const place outer = enter(definition);
    alternation();
    leave(definition, outer);
  }

  // The cycle runs from active_[first] to the definition that is being read.
  constexpr void refuse_cycle(int first) {
    fault cycle{reason::cycle_of_definitions, in_.entry, atom_begin_, active_.size - first};
    for (int index = 0; index < smaller(cycle.detail, fault::most_listed); ++index)
      cycle.listed[index] = active_.data[first + index];
    in_.problem->report(cycle);
    in_.at = in_.size;
  }

  constexpr void refer_to(const parsed_definition& known) {
    deepest_ = larger(deepest_, depth_ + known.depth);
    if (deepest_ > limits::nesting) return in_.fail(reason::too_large_nesting, atom_begin_);
    tree_.nodes.push({op::definition, known.shared, origin_});
    referenced_ += known.size - 1;
    traits_ |= known.traits;
    if (expanded_size() > limits::tree_nodes) in_.fail(reason::too_large_expansion, atom_begin_);
  }

  // Where the parser was when it came to a definition.
  struct place {
    pattern_reader in;
    int atom_begin;
    int deepest;
    int node_count;
    int expanded_size;
    int traits;
    bool traces_origin;
  };

  constexpr place enter(int definition) {
    tree_.nodes.push({op::hidden, 0, -1});  // for drop() to overwrite
    const place outer{in_, atom_begin_, deepest_, tree_.nodes.size, expanded_size(), traits_, traces_origin_};
    const auto source = static_cast<entry_index>(rules_.definitions.data[definition]);
    const slice<char> text = texts_.text_of(source);
    in_ = {text.data, text.size, 0, source, in_.flags, in_.problem};
    active_.push(source);
    deepest_ = depth_;
    traits_ = 0;
    traces_origin_ = false;
    spend(60 + active_.size + work_per_byte * in_.size);
    // A ^ is allowed only at a rule's start, and there lex_pasting.hpp has already pasted the definition in.
    if (in_.flags.lex && in_.peek() == '^') in_.fail(reason::unsupported_anchor_in_definition, 0);
    return outer;
  }

  constexpr void leave(int definition, const place& outer) {
    if (in_.at < in_.size) in_.fail(in_.peek() == ')' ? reason::unopened_group : misplaced_context(), in_.at);
    --depth_;
    in_ = outer.in;
    active_.pop();
    traces_origin_ = outer.traces_origin;
    if (!in_.has_failed()) {
      definitions_.add({definition, in_.flags, outer.node_count, tree_.share(outer.node_count),
                        expanded_size() - outer.expanded_size, deepest_ - depth_, traits_, 0});
      traits_ |= outer.traits;
      deepest_ = larger(deepest_, outer.deepest);
      return;
    }
    in_.at = in_.size;
    // The size is that of the whole pattern, of which the definition may be a tiny part.
    if (in_.problem->why == reason::too_large_expansion)
      *in_.problem = {reason::too_large_expansion, in_.entry, outer.atom_begin};
  }

  // ---- What only a whole rule may have

  // Returns whether the pattern starts with Lex's ^, which covers all its alternatives.
  constexpr bool lex_prefix() {
    if (allows_context_ && in_.peek() == '<') {
      int end = 1;
      while (end < 256 && (in_.peek(end) == ',' || (end < in_.size && word_bytes.has(in_.peek(end))))) ++end;
      if ((end > 1 && in_.peek(end) == '>') || in_.looking_at("<*>") || in_.looking_at("<<EOF>>")) {
        in_.fail(reason::unsupported_start_condition, 0);
      }
    }
    if (in_.peek() != '^' || !begin_atom()) return false;
    add_anchor(anchor::line_start, 1);
    return true;
  }

  constexpr bool at_trailing_context() {
    const char next = in_.text[in_.at];
    if (in_.flags.lex) return next == '/' || (next == '$' && depth_ == 0 && in_.at + 1 == in_.size);
    return next == '(' && depth_ == 0 && allows_context_ && !has_alternatives_ && !in_.flags.allows_lazy &&
           in_.looking_at("(?=") && lookahead_ends_rule();
  }

  // Anywhere else, (?= opens a lookahead. To find its end, a copy of the parser reads it.
  constexpr bool lookahead_ends_rule() {
    const int first_node = tree_.nodes.size;
    parser trial = *this;
    trial.read_lookahead();
    definitions_.forget_from(first_node);
    tree_.nodes.size = first_node;
    work_ = trial.work_ + work_per_byte * (trial.in_.at - in_.at);
    return trial.in_.at == in_.size || trial.in_.peek() == ')';
  }

  constexpr void read_lookahead() {
    const int begin = in_.at;
    const pattern_flags outer = in_.flags;
    in_.at += 3;
    ++depth_;
    alternation();
    in_.flags = outer;
    if (!in_.eat(')')) return in_.fail(reason::unclosed_group, begin);
    while (skip_ignored(in_)) continue;
  }

  constexpr reason misplaced_context() const {
    return in_lexer_ ? reason::unsupported_trailing_context : reason::unsupported_context_outside_lexer;
  }

  // Under leftmost_first, Lex's /s is a lookahead, as (?=s) is.
  constexpr void trailing_context() {
    const int begin = in_.at;
    if (in_.has_failed() || !allows_context_) return in_.fail(misplaced_context(), begin);
    if (!has_atom_ && !rules_.entries[in_.entry].with.allows_empty)
      return in_.fail(reason::unsupported_context_without_token, begin);
    has_context_ = !in_.flags.allows_lazy;
    const look_start look = has_context_ ? look_start{} : begin_look_around(begin);
    if (has_context_) tree_.nodes.push({op::context_start, 0, -1});
    if (in_.eat('$')) {
      tree_.nodes.push({op::byte, '\n', begin});
    } else {
      in_.eat('/') ? alternation() : read_lookahead();
    }
    if (in_.at < in_.size && in_.peek() != ')') in_.fail(reason::unsupported_trailing_context, begin);
    if (has_context_) return;
    end_look_around(look, anchor::ahead);
    tree_.join(op::concatenate, 2);
  }

  // A long lookahead may be decided only after the token's end, which these three must know at once.
  constexpr void check_long_lookahead() {
    if (is_exception_) in_.fail(reason::unsupported_lookahead_in_exception, lookahead_offset_);
    if (has_context_) in_.fail(reason::unsupported_lookahead_with_context, lookahead_offset_);
    if (rules_.entries[in_.entry].with.shortest)
      in_.fail(reason::unsupported_lookahead_with_shortest, lookahead_offset_);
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
    if (deciding_length(tree_, pattern, limits::lookahead, work_) > limits::lookahead)
      return in_.fail(reason::unsupported_unbounded_lookahead, start.offset);
    traits_ |= pattern_traits::long_lookahead;
    if (active_.size == 0) lookahead_offset_ = start.offset;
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
      tree_.nodes.size = first_node;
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
  const lex_pasting& texts_;
  const grammar& rules_;
  bool in_lexer_;
  vec<int> active_;  // the entries of the definitions that are being read, the outermost first
  int lazy_offset_ = -1;
  bool allows_context_ = false;
  bool is_exception_ = false;
  bool has_context_ = false;
  int lookahead_offset_ = -1;  // of the last long lookahead
  bool has_atom_ = false;
  bool has_alternatives_ = false;  // outside all groups
  bool starts_in_utf8_ = in_.flags.utf8;
  int depth_ = 0;    // of groups and definitions
  int deepest_ = 0;  // the greatest depth_ so far, in the current pattern or definition
  cost work_ = 30 + work_per_byte * in_.size;
};

}  // namespace ctlex::detail
