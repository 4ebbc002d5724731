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

#include "ctlex/detail/base/keyword_key.hpp"
#include "ctlex/detail/syntax/lex_pasting.hpp"
#include "ctlex/detail/syntax/operator_parser.hpp"

namespace ctlex::detail {

class parser : public operator_parser {
 public:
  constexpr parser(syntax_tree& tree, definition_cache& definitions, const lex_pasting& texts,
                   const pattern_reader& reader)
      : operator_parser(tree, definitions, texts.rules, reader), texts_(texts) {
    depth_ = rules_.entries.data[reader.entry].what == role::definition ? 1 : 0;
  }

  // Reads a definition as if it were used here, which puts it into the cache.
  constexpr void parse_definition(int definition) {
    depth_ = 0;
    work_ = 0;
    expand(definition);
  }

  constexpr parsed_pattern parse_literal() {
    const int begin = tree_.nodes.size;
    // The quick way is one step, so it is for texts that are short.
    const int ascii = in_.size <= max_keyword_length ? add_ascii_text() : 0;
    int count = ascii;
    for (; in_.at < in_.size && begin_atom(); ++count) add_character(in_.typed());
    tree_.join(op::concatenate, count);
    work_ -= (work_per_byte - 1) * ascii;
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
    if (in_.size - in_.at >= word_list::least_text && in_.at >= in_.skimmed_until && try_word_list()) return;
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

  // Returns whether a word list begins here, which then stands for all its alternatives.
  constexpr bool try_word_list() {
    if (in_.flags.lex || in_.flags.free_spacing) return false;
    auto [list, is_worth_a_graph] = skim_words(in_);
    in_.skimmed_until = list.end;
    if (!is_worth_a_graph || !begin_atom()) return false;
    if (!has_atom_) starts_in_utf8_ = in_.flags.utf8;
    has_atom_ = true;
    has_alternatives_ = has_alternatives_ || depth_ == 0;
    list.leaf = tree_.nodes.size;
    tree_.nodes.push({op::word_list, tree_.word_lists.size, origin_});
    tree_.word_lists.push(list);
    referenced_ += list.end - list.begin;
    work_ -= (work_per_byte - 1) * (list.end - list.begin);  // skimming a byte costs only 1
    in_.at = list.end;
    return true;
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
    tree_.drop_from(first_node);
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
    return rules_.use == usage::lexer ? reason::unsupported_trailing_context
                                      : reason::unsupported_context_outside_lexer;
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
    const entry& own = rules_.entries[own_entry_];
    if (own.what == role::exception) in_.fail(reason::unsupported_lookahead_in_exception, lookahead_offset_);
    if (has_context_) in_.fail(reason::unsupported_lookahead_with_context, lookahead_offset_);
    if (own.with.shortest) in_.fail(reason::unsupported_lookahead_with_shortest, lookahead_offset_);
  }

  const lex_pasting& texts_;
  vec<int> active_;  // the entries of the definitions that are being read, the outermost first
  bool has_context_ = false;
  bool has_atom_ = false;
  bool has_alternatives_ = false;  // outside all groups
  bool starts_in_utf8_ = in_.flags.utf8;
  int depth_ = 0;    // of groups and definitions
  int deepest_ = 0;  // the greatest depth_ so far, in the current pattern or definition
};

}  // namespace ctlex::detail
