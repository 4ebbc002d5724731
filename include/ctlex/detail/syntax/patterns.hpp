// Parses every pattern of a grammar, and augments each rule with markers, which are leaves that consume no
// text. `accept` is the textbook's end marker #. `reject` ends an exception: the rule does not accept a text
// that reaches it.
//
//   r                 r accept
//   r.except(e)       r accept | e reject
//   r(?=s)            r context_start s accept
#pragma once

#include "ctlex/detail/syntax/glob_parser.hpp"
#include "ctlex/detail/syntax/parser.hpp"
#include "ctlex/detail/syntax/word_graph.hpp"

namespace ctlex::detail {

struct rule_trees {
  subtree whole;
  subtree token;  // r, without a marker
  // For r(?=s), the trees of r and of s, each with an end marker of its own. Otherwise they have no nodes.
  subtree token_alone;
  subtree context_alone;
  bool is_plain;  // it has no trailing context and no exception, is not .shortest(), and wins by its length
  bool has_long_lookahead;
  bool may_be_empty;  // its token can be empty, and is allowed to be
};

class pattern_list {
 public:
  const grammar& rules;
  syntax_tree tree;
  vec<rule_trees> trees;          // by rule_index
  int starts_in_utf8 = 0;         // whether some rule does
  int has_code_points = 0;        // whether some rule has that of the pattern_traits
  int unfolded_entry = no_entry;  // the first with an unfolded_letter
  int needs_order = 0;            // whether some rule is ordered or has a long lookahead

  constexpr explicit pattern_list(const lex_pasting& texts) : rules(texts.rules), texts_(texts) {}

  constexpr void run(auto& passes) {
    passes.for_each(rules.definitions.size, &pattern_list::try_definition);
    passes.for_each(rules.rules.size, &pattern_list::parse_rule);
    // flex reads a definition only where it is used.
    if (!rules.has(role::lex_syntax))
      passes.for_each(rules.definitions.size, &pattern_list::check_definition);
    passes.nest(tree.word_lists.size, &pattern_list::build_graph);
  }

  // The nodes of the rules, with counts and definitions written out.
  constexpr int expanded_size() const { return size_; }

  // The entry that is parsed next, for a message about a limit.
  constexpr entry_index next_entry() const {
    if (tried_ < rules.definitions.size) return static_cast<entry_index>(rules.definitions[tried_]);
    return trees.size < rules.rules.size ? rules.rules[trees.size].entry : no_entry;
  }

  constexpr void serialize(auto& archive) {
    archive(tree, trees, starts_in_utf8, has_code_points, unfolded_entry, needs_order, definitions_, tried_,
            size_, graph_);
  }

 private:
  constexpr pattern_flags flags_for(const entry& item, const modifiers& of_rule) const {
    return {.ignore_case = of_rule.ignore_case || rules.has(role::ignore_case),
            .dot_all = false,
            .multiline = rules.use == usage::lexer,
            .free_spacing = false,
            .utf8 = rules.has(role::utf8),
            .unicode_classes = rules.has(role::unicode_classes),
            .lex = rules.has(role::lex_syntax) && !item.with.is_literal,
            .glob = rules.has(role::glob_syntax) && !item.with.is_literal,
            .free_spacing_in_classes = false,
            .allows_lazy = of_rule.leftmost_first || rules.has(role::leftmost_first),
            .ungreedy = false};
  }

  constexpr pattern_reader reader_for(int index, const modifiers& of_rule, fault& problem) const {
    const slice<char> text = texts_.text_of(index);
    return {text.data,
            text.size,
            0,
            static_cast<entry_index>(index),
            flags_for(rules.entries.data[index], of_rule),
            &problem};
  }

  constexpr parser parser_for(int index, const modifiers& of_rule, fault& problem) {
    return {tree, definitions_, texts_, reader_for(index, of_rule, problem)};
  }

  constexpr cost work_of(const auto& reader) {
    const cost work = reader.work() + tree.classes.work;
    tree.classes.work = 0;
    return work;
  }

  // Most uses of a definition are under the grammar's own flags, so it is read under those first, in a step
  // of its own. A fault other than a cycle does not count yet: [\u00e9] is right where it is used
  // under (?u).
  constexpr cost try_definition(int definition) {
    definitions_.make_room(rules.definitions.size);
    ++tried_;
    const int first_node = tree.nodes.size;
    fault ignored;
    parser reader = parser_for(rules.definitions.data[definition], {}, ignored);
    reader.parse_definition(definition);
    const cost work = work_of(reader);
    // A word list is built even if no rule reaches it, so it waits for a use.
    if (ignored.why != reason::none || tree.word_lists.size > 0) drop_nodes_from(first_node);
    if (ignored.why == reason::cycle_of_definitions && !rules.has(role::lex_syntax))
      rules.problem.report(ignored);
    return work;
  }

  // A definition that is never used must still be free of faults, but for lazy repeats, which a rule could
  // allow.
  constexpr cost check_definition(int definition) {
    const int index = rules.definitions.data[definition];
    if (definitions_.is_used.data[definition] != 0 ||
        definitions_.find(definition, flags_for(rules.entries[index], {})) >= 0)
      return 10;
    const int first_node = tree.nodes.size;
    modifiers lenient{};
    lenient.leftmost_first = true;
    parser reader = parser_for(index, lenient, rules.problem);
    reader.parse_definition(definition);
    const cost work = work_of(reader);
    drop_nodes_from(first_node);
    return work;
  }

  constexpr void drop_nodes_from(int first_node) {
    definitions_.forget_from(first_node);
    tree.drop_from(first_node);
  }

  constexpr cost parse_rule(rule_index rule) {
    const entry_index index = rules.rules.data[rule].entry;
    cost work = 0;
    const parsed_pattern pattern = parse(index, index, work);
    if (pattern.starts_in_utf8) starts_in_utf8 = 1;
    if (pattern.has_long_lookahead || rules.is_ordered(rule)) needs_order = 1;
    return work + (rules.problem.why == reason::none ? augment(pattern, rule) : 0);
  }

  // The pattern of a rule, or of one of its exceptions.
  constexpr parsed_pattern parse(int index, entry_index rule_entry, cost& work) {
    const pattern_reader text = reader_for(index, rules.entries.data[rule_entry].with, rules.problem);
    const auto finish = [&](const auto& reader, const parsed_pattern& pattern) {
      work += work_of(reader);
      count_nodes(reader.expanded_size(), rule_entry);
      note_traits(reader.traits(), rule_entry);
      if (text.flags.lex) restore_offsets(index, pattern.token.begin);
      return pattern;
    };
    if (text.flags.glob) {
      glob_parser reader(tree, text, index == rule_entry);
      return finish(reader, reader.parse());
    }
    parser reader(tree, definitions_, texts_, text);
    return finish(reader,
                  rules.entries.data[index].with.is_literal ? reader.parse_literal() : reader.parse());
  }

  // Messages and explanations show the text that the user wrote, not what lex_pasting.hpp made of it.
  constexpr void restore_offsets(int index, int first_node) {
    fault& problem = rules.problem;
    if (problem.entry >= 0 && texts_.is_changed(problem.entry))
      problem.offset = texts_.own_offset(problem.entry, problem.offset);
    for (int each = first_node; texts_.is_changed(index) && each < tree.nodes.size; ++each)
      tree.nodes.data[each].offset = texts_.own_offset(index, tree.nodes.data[each].offset);
  }

  // Whether the rule's token is allowed to be empty. As in flex, under lex_syntax a rule that has trailing
  // context and changes the mode needs no .allow_empty() for that.
  constexpr bool allows_empty(rule_index rule, bool has_context) const {
    const modifiers& with = rules.entry_of(rule).with;
    if (with.allows_empty || !has_context || with.change == mode_change::none) return with.allows_empty;
    return rules.has(role::lex_syntax) && rules.modes_for_empty_tokens(rule).any();
  }

  constexpr cost augment(const parsed_pattern& pattern, rule_index rule) {
    const entry_index index = rules.rules.data[rule].entry;
    const entry& item = rules.entries.data[index];
    const bool has_context = pattern.context.end > pattern.context.begin;
    cost work = 0;
    const bool may_be_empty = allows_empty(rule, has_context) && can_be_empty(tree, pattern.token, work);
    const int when_empty = may_be_empty ? accepting::when_empty : 0;
    if (has_context) tree.nodes.data[pattern.token.end].value = when_empty;
    tree.nodes.push({op::accept,
                     (item.with.shortest ? accepting::shortest : 0) |
                         (has_context ? accepting::after_context : when_empty),
                     item.size});
    tree.join(op::concatenate, has_context ? 4 : 2);  // r context_start s accept, or r accept
    const int first_exception = tree.nodes.size;
    work += add_exceptions(index);
    const subtree exceptions{first_exception, tree.nodes.size};

    rule_trees found{{pattern.token.begin, tree.nodes.size},
                     pattern.token,
                     {},
                     {},
                     !has_context && exceptions.begin == exceptions.end && !item.with.shortest &&
                         !rules.has(role::leftmost_first),
                     pattern.has_long_lookahead,
                     may_be_empty};
    if (has_context) {
      found.token_alone = add_half(pattern.token, exceptions);
      found.context_alone = add_half(pattern.context, {});
    }
    trees.push(found);
    return work;
  }

  // Appends "| e reject" for each exception.
  constexpr cost add_exceptions(entry_index rule_entry) {
    cost work = 0;
    for (int index = rule_entry + 1; index < rules.entries.size; ++index) {
      const role what = rules.entries.data[index].what;
      if (what == role::in_mode || what == role::label) continue;
      if (what != role::exception || rules.problem.why != reason::none) break;
      parse(index, rule_entry, work);
      tree.nodes.push({op::reject, 0, -1});
      tree.join(op::concatenate, 2);
      tree.join(op::alternate, 2);
    }
    return work;
  }

  constexpr subtree add_half(subtree pattern, subtree exceptions) {
    const int begin = tree.nodes.size;
    tree.add_copy(pattern);
    tree.nodes.push({op::accept, accepting::half, -1});
    tree.join(op::concatenate, 2);
    tree.add_copy(exceptions);
    return {begin, tree.nodes.size};
  }

  constexpr void build_graph(auto& passes, int index) {
    list_ = index;
    passes.once(&pattern_list::begin_graph);
    passes.until_empty(graph_.unread, &pattern_list::add_word);
    passes.until_empty(graph_.unmerged, &pattern_list::merge_node);
  }

  constexpr pattern_reader reader_for(const word_list& list) const {
    return {
        rules.entries.data[list.entry].text, list.end, list.begin, list.entry, list.flags, &rules.problem};
  }

  constexpr cost begin_graph() { return graph_.begin(tree.word_lists[list_]); }
  constexpr cost add_word() {
    return graph_.add_word(tree.word_lists[list_], reader_for(tree.word_lists[list_]));
  }

  constexpr cost merge_node() {
    word_list& list = tree.word_lists.data[list_];
    const cost work = graph_.merge_node(list, reader_for(list)) + tree.classes.work;
    tree.classes.work = 0;
    if ((graph_.traits & pattern_traits::code_points) != 0) has_code_points = 1;
    return work;
  }

  constexpr void note_traits(int traits, entry_index rule_entry) {
    if ((traits & pattern_traits::code_points) != 0) has_code_points = 1;
    if ((traits & pattern_traits::unfolded_letter) != 0 && unfolded_entry == no_entry)
      unfolded_entry = rule_entry;
  }

  constexpr void count_nodes(int count, entry_index rule_entry) {
    size_ += count;
    if (size_ <= limits::tree_nodes) return;
    rules.problem.report(
        {count > limits::tree_nodes ? reason::too_large_expansion : reason::too_large_grammar, rule_entry});
  }

  const lex_pasting& texts_;
  definition_cache definitions_;
  word_graph graph_{tree};
  int list_ = 0;   // the word list in hand. It is set again after each pause
  int tried_ = 0;  // how many definitions try_definition has read
  int size_ = 0;   // the nodes of the rules so far, with counts and definitions written out
};

}  // namespace ctlex::detail
