// The construction of one grammar in words, stage by stage, as a textbook would work it by hand. Positions
// and states are numbered from 1 as they are there, and rules from 0 as they are in error messages.
#pragma once

#include <algorithm>
#include <climits>
#include <cstddef>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "ctlex/detail/explain/captions.hpp"
#include "ctlex/detail/explain/search_text.hpp"
#include "ctlex/detail/explain/symbol_text.hpp"

namespace ctlex::detail {

inline constexpr std::size_t max_explanation_length = 1 << 24;

// A regex's construction as far as its positions, or its NFA if it needs an order.
struct positions_pipeline : construction {
  constexpr positions_pipeline(entry_list entries, site built_in)
      : construction(entries, usage::regex, built_in) {}

  constexpr void run(auto& drive) {
    parsed.run(drive);
    determinizer.add_automaton(drive, parsed.expressions.items);
  }
};

class report {
 public:
  explicit report(const subject& shown) : shown_(shown) {}

  // Under simulate_nfa the construction stops after the positions, and that is all there is.
  std::string write() {
    for (const std::string& line : symbol_legend(built_.parsed.letters)) add_line(line);
    if (built_.parsed.letters.has_symbols()) add_line("");
    for (int index = 0; index < positions_.roots.size; ++index) write_expression(index);
    if (built_.determinizer.needs_nfa()) write_nfa();
    if (has_dfa()) write_states();
    write_groups();
    const auto searched =
        shown_.is_lexer ? nullptr : shown_.construct<searched_pipeline>(shown_.built_in, has_dfa());
    write_tables(searched.get());
    if (searched) {
      for (const std::string& line : search_lines(searched->result, shown_.built_in)) add_line(line);
    }
    return std::move(out_);
  }

 private:
  using position_list = std::vector<int>;  // sorted

  bool has_dfa() const { return shown_.has_dfa; }

  // followpos has no order and no long lookahead, so then there are no positions to show.
  void write_nfa() {
    const grammar& rules = built_.parsed.rules;
    for (int rule = 0; rule < rules.rules.size; ++rule)
      add_line(rule_name(rule) + ": " + excerpt_of(rules, static_cast<rule_index>(rule)));
    add_line("  built from an ordered NFA with " + std::to_string(built_.determinizer.nfa.counts.nodes) +
             " nodes, not from positions");
    add_line("");
  }

  // ---- Positions

  void write_expression(int index) {
    const expression& item = positions_.roots[index].source;
    const node_facts& root = positions_.roots[index].root;
    const char* const half = item.covers == part::token ? "the token alone of " : "the context alone of ";
    add_line((item.covers == part::whole_rule ? "" : half) + rule_name(item.rule) + ": " +
             excerpt_of(built_.parsed.rules, item.rule));
    add_line(std::string{"  nullable: "} + (is_nullable(index) ? "yes" : "no"));
    add_line("  firstpos: " + set_text(members(root.firstpos)));
    add_line("  lastpos: " + set_text(members(root.lastpos)) + ", and before the end marker " +
             set_text(last_before_marker(index)));
    add_line("  " + padded("position") + padded("symbol") + "followpos");
    for (const int each : positions_of(index)) {
      const position& leaf = positions_.positions[each];
      add_line("  " + padded(std::to_string(each + 1)) + padded(symbol(leaf)) +
               set_text(members(leaf.followpos)));
    }
    add_line("");
  }

  // An expression's positions are numbered in a row.
  position_list positions_of(int index) const {
    const vec<expression_facts>& roots = positions_.roots;
    const int end =
        index + 1 < roots.size ? roots[index + 1].root.lowest_position : positions_.positions.size;
    position_list own;
    for (int each = roots[index].root.lowest_position; each < end; ++each) own.push_back(each);
    return own;
  }

  bool has_end_marker(position_set set) {
    const position_list found = members(set);
    return std::any_of(found.begin(), found.end(),
                       [this](int each) { return positions_.positions[each].kind == op::accept; });
  }

  // The tree ends with the marker #, so it is never nullable. The pattern is nullable if # is in firstpos.
  bool is_nullable(int index) { return has_end_marker(positions_.roots[index].root.firstpos); }

  position_list last_before_marker(int index) {
    position_list last = positions_of(index);
    std::erase_if(last, [this](int each) { return !has_end_marker(positions_.positions[each].followpos); });
    return last;
  }

  std::string symbol(const position& leaf) const {
    switch (leaf.kind) {
      case op::anchor: return anchor_text(leaf.value);
      case op::context_start: return "(?=";
      case op::accept: return "#";
      case op::reject: return "# except";
      default: break;
    }
    const std::string label = class_label(positions_.labels.sets[leaf.value]);
    return label == "#" ? "[#]" : label;
  }

  std::string anchor_text(int condition) const {
    constexpr const char* texts[] = {"\\A",     "\\z", "^",   "$",   "\\b", "\\B",  "[[:<:]]",
                                     "[[:>:]]", "\\Z", "\\B", "(?=", "(?!", "(?<=", "(?<!"};
    std::string text = texts[static_cast<int>(anchor_of(condition))];
    if (anchor_of(condition) < anchor::ahead) return text;
    return text + class_label(positions_.labels.sets[label_of_condition(condition)]) + ")";
  }

  position_list members(position_set set) {
    vec<int> found;
    sets_.forget_collected();
    sets_.collect(set, found);
    spend(static_cast<std::size_t>(found.size));
    std::sort(found.begin(), found.end());
    return {found.begin(), found.end()};
  }

  // ---- States

  void write_states() {
    const dfa& automaton = whole_->minimal_dfa();
    add_line("states: " + std::to_string(automaton.size() - 1) + ", from " +
             std::to_string(built_.determinizer.subsets.result.size() - 1) + " before minimisation");
    for (const start_caption& start : captions{shown_, *whole_}.starts()) {
      add_line("  " + start.text + ": state " + std::to_string(start.state));
    }
    std::map<state_id, std::vector<state_id>> merged;
    for (state_id each = 1; each < built_.determinizer.subsets.result.size(); ++each) {
      merged[whole_->minimal.merged.merged_into(each)].push_back(each);
    }
    for (state_id state = 1; state < automaton.size(); ++state) write_state(state, merged[state]);
    add_line("");
  }

  void write_state(state_id state, const std::vector<state_id>& originals) {
    const bool has_positions = !built_.determinizer.needs_nfa();
    const position_list kernel = has_positions ? united_kernels(originals) : position_list{};
    const std::string accepted = captions{shown_, *whole_}.accepted(state);
    add_line("");
    add_line("state " + std::to_string(state) + (has_positions ? " = " + set_text(kernel) : "") +
             (accepted.empty() ? "" : ", accepts " + accepted));
    // The bytes of a character, or the copies that a count makes, are many positions but share one line.
    std::map<std::tuple<int, int, op>, position_list> by_place;
    for (const int each : kernel) {
      const position& leaf = positions_.positions[each];
      by_place[{leaf.rule, leaf.offset < 0 ? INT_MAX : leaf.offset, leaf.kind}].push_back(each);
    }
    for (const auto& [place, alike] : by_place) {
      add_line("  " + padded(set_text(alike)) + dotted_item(positions_.positions[alike.front()]));
    }
    for (const edge& out : whole_->minimal_dfa().edges_of(state)) {
      add_line("  on " + class_label(out.bytes) + " go to " + std::to_string(out.target));
    }
  }

  position_list united_kernels(const std::vector<state_id>& originals) const {
    position_list all;
    for (const state_id each : originals) {
      const look_state sets = built_.determinizer.subsets.state_at(each);
      for (const int index : {sets.kernel, sets.special_kernel}) {
        const slice<int> kernel = built_.determinizer.subsets.kernels.positions_of(index);
        all.insert(all.end(), kernel.begin(), kernel.end());
      }
    }
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
  }

  // The pattern, with a dot before what is to be matched next, as in an LR item. A position that has no
  // offset in the pattern, such as one in an exception, is described in words.
  std::string dotted_item(const position& leaf) const {
    const rule_index rule = leaf.rule;
    const std::string owner = shown_.is_lexer ? rule_name(rule) + ": " : "";
    if (leaf.kind == op::context_start) return owner + "before its trailing context";
    if (leaf.offset < 0)
      return owner + (leaf.kind == op::accept ? "at the end of this half" : "in an exception");
    message written;
    const int column = written.add_excerpt(built_.parsed.rules.entry_of(rule).view(), leaf.offset);
    return owner + text_of(written).insert(static_cast<std::size_t>(column), 1, '.');
  }

  // ---- Groups

  void write_groups() {
    const group_list& groups = built_.parsed.patterns.tree.groups;
    if (groups.count == 0) return;
    add_line("groups:");
    for (int group = 1; group <= groups.count; ++group)
      add_line("  " + std::to_string(group) + (groups.name_of(group).empty() ? "" : " ") +
               std::string(groups.name_of(group)));
    add_line("  " + (groups.count > limits::groups
                         ? "too many to capture"
                         : method_of(shown_.construct<capture_pipeline>()->result)));
    add_line("");
  }

  static std::string method_of(const capture_data& captures) {
    if (!captures.has_dfa())
      return "read by simulation of an ordered NFA with " +
             std::to_string(captures.nfa.automaton.counts.nodes) + " nodes";
    const std::string states = std::to_string(captures.tagged.automaton.size() - 1) + " states";
    if (captures.tagged.most_threads == 1) return "one-pass: read by a DFA with " + states;
    return "read by a tagged DFA with " + states + " and " + std::to_string(captures.tagged.most_threads) +
           " rows of registers";
  }

  // ---- Tables

  void write_tables(const regex_pipeline* searched) {
    add_line("tables: " + std::to_string(shown_.table_bytes) + " bytes");
    if (!has_dfa()) return add_line("  no DFA: states are built while a text is read");
    if (searched != nullptr) return write_transitions(searched->tables);
    const auto scanned = shown_.construct<lexer_pipeline>();
    write_transitions(scanned->tables);
    add_line("  keywords found by hash instead of by states: " +
             std::to_string(scanned->keywords.chosen.size));
  }

  void write_transitions(const tabulation& scanned) {
    add_line("  states: " + std::to_string(scanned.automaton.size() - 1));
    if (scanned.parsed.letters.has_symbols())
      add_line("  parts of the characters outside ASCII, read as symbols: " +
               std::to_string(scanned.parsed.letters.names.size));
    add_line("  byte classes: " + std::to_string(scanned.transitions.class_count()));
  }

  // ---- Text

  std::string rule_name(int rule) const {
    return shown_.is_lexer ? "rule " + std::to_string(rule) : "pattern";
  }

  static std::string set_text(const position_list& positions) {
    std::string listed;
    for (const int each : positions) add_listed(listed, std::to_string(each + 1), ",");
    return std::string{"{"}.append(listed).append("}");
  }

  static std::string padded(std::string cell) {
    cell.resize(std::max<std::size_t>(cell.size() + 2, 12), ' ');
    return cell;
  }

  void add_line(const std::string& line) {
    spend(line.size() + 1);
    out_.append(line).append("\n");
  }

  // followpos can be quadratic in the pattern, so there is a limit on what is listed and written.
  void spend(std::size_t amount) {
    spent_ += amount;
    if (spent_ <= max_explanation_length) return;
    raise(std::length_error("too large to explain: the limit is " + std::to_string(max_explanation_length) +
                            " bytes"));
  }

  const subject& shown_;
  std::unique_ptr<const whole_dfa_pipeline> whole_ = has_dfa() ? shown_.whole_dfa() : nullptr;
  std::unique_ptr<const positions_pipeline> simulated_ =
      has_dfa() ? nullptr : shown_.construct<positions_pipeline>();
  const construction& built_ = has_dfa() ? static_cast<const construction&>(*whole_) : *simulated_;
  const position_automaton& positions_ = built_.determinizer.positions;
  position_sets sets_ = positions_.sets;
  std::string out_;
  std::size_t spent_ = 0;
};

}  // namespace ctlex::detail
