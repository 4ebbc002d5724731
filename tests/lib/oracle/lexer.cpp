#include "oracle/lexer.hpp"

#include <algorithm>
#include <utility>

namespace oracle {

lexer::lexer(grammar rules) : grammar_(std::move(rules)) {
  for (const grammar_rule& entry : grammar_.rules) {
    const pattern parsed = grammar_.pattern_of(entry);
    automata& added =
        automata_.emplace_back(automata{nfa(parsed.body), std::nullopt, std::nullopt, parsed.is_ordered});
    if (parsed.context) added.context.emplace(*parsed.context);
    if (const auto exception = grammar_.exception_of(entry)) added.exception.emplace(*exception);
  }
}

bool lexer::may_be_empty(std::size_t index, int mode) const {
  const grammar_rule& entry = grammar_.rules[index];
  const bool stays =
      entry.change == mode_change::none || (entry.change == mode_change::to && entry.target == mode);
  return entry.allows_empty || (grammar_.lex_syntax && automata_[index].context && !stays);
}

std::vector<std::size_t> lexer::token_ends(std::size_t index, std::string_view text, std::size_t from,
                                           int mode) const {
  const automata& parts = automata_[index];
  const bool is_shortest = grammar_.rules[index].is_shortest;
  std::optional<std::vector<std::size_t>> excepted;  // found only if the rule matches
  const auto is_allowed = [&](std::size_t end) {
    if (end == from && !may_be_empty(index, mode)) return false;
    if (!parts.exception) return true;
    if (!excepted) excepted = parts.exception->ends(text, from);
    return !std::ranges::binary_search(*excepted, end);
  };
  if (parts.is_ordered && !is_shortest) {
    const auto end = parts.body.preferred_end(text, from, is_allowed);
    return end ? std::vector{*end} : std::vector<std::size_t>{};
  }
  // A plain shortest rule needs only the empty match and one more, which spares long inputs a quadratic scan.
  const bool stops_early = is_shortest && !parts.context && !parts.exception;
  std::vector<std::size_t> ends = parts.body.ends(text, from, stops_early ? 2 : expression::unbounded);
  std::erase_if(ends, [&](std::size_t end) { return !is_allowed(end); });
  return ends;
}

lexer::munch lexer::match_rule(std::size_t index, std::string_view text, std::size_t from, int mode) const {
  const grammar_rule& entry = grammar_.rules[index];
  const std::optional<nfa>& context = automata_[index].context;
  munch best;
  for (const std::size_t end : token_ends(index, text, from, mode)) {
    std::size_t reach = end;
    if (context) {
      const std::vector<std::size_t> reaches = context->ends(text, end);
      if (reaches.empty()) continue;
      reach = entry.is_shortest ? reaches.front() : reaches.back();
    }
    // Ends rise, so among equal reaches the longest token is kept.
    const bool is_no_worse = entry.is_shortest ? reach <= best.reach : reach >= best.reach;
    if (best.winner == nullptr || is_no_worse) best = {&entry, end, reach};
  }
  return best;
}

lexer::munch lexer::longest_match(std::string_view text, std::size_t from, int mode) const {
  munch best;
  for (std::size_t index = 0; index < automata_.size(); ++index) {
    if (!grammar_.rules[index].is_active_in(mode)) continue;
    const munch found = match_rule(index, text, from, mode);
    if (found.winner != nullptr && (best.winner == nullptr || found.reach > best.reach)) best = found;
    if (best.winner != nullptr && grammar_.leftmost_first) break;
  }
  return best;
}

std::vector<token> lexer::tokenize(std::string_view text) const {
  std::vector<token> tokens;
  cursor reader{this, text};
  for (token next = reader.next(); next.kind != end_kind; next = reader.next()) tokens.push_back(next);
  return tokens;
}

bool mode_stack::push(int mode) {
  if (pushed.size() == max_depth) return false;
  pushed.push_back(std::exchange(current, mode));
  return true;
}

bool mode_stack::pop() {
  if (pushed.empty()) return false;
  current = pushed.back();
  pushed.pop_back();
  return true;
}

bool mode_stack::follow(const grammar_rule& matched) {
  if (matched.change == mode_change::push) return push(matched.target);
  if (matched.change == mode_change::pop) return pop();
  if (matched.change == mode_change::to) current = matched.target;
  return true;
}

// An empty token is refused if it returns to a mode that an empty token has left at this place. After the pop
// of an older push, that counts afresh.
bool cursor::hand_over(const grammar_rule& matched) {
  hand_overs done = so_far.place == offset ? so_far : hand_overs{offset};
  done.modes_left.insert(modes.current);
  const bool is_pop = matched.change == mode_change::pop;
  if ((is_pop ? done.pushes > 0 : done.modes_left.contains(matched.target)) || !modes.follow(matched))
    return false;
  if (matched.change == mode_change::push) ++done.pushes;
  so_far = is_pop ? hand_overs{offset} : done;
  return true;
}

std::optional<token> cursor::step() {
  const std::size_t start = offset;
  const lexer::munch found = rules->longest_match(text, start, modes.current);
  if (found.winner == nullptr || (found.end == start && !hand_over(*found.winner))) {
    if (start == text.size()) return token{end_kind, start, 0};
    offset += rules->description().utf8 ? code_point_length(text.substr(start)) : 1;
    return token{error_kind, start, offset - start};
  }
  offset = found.end;
  if (offset > start && !modes.follow(*found.winner)) return token{error_kind, start, offset - start};
  if (found.winner->is == role::skip) return std::nullopt;
  return token{found.winner->kind, start, offset - start};
}

token cursor::next() {
  std::optional<token> found;
  while (!found) found = step();
  if (found->kind != end_kind || modes.pushed.empty() || has_reported_open_push) return *found;
  has_reported_open_push = true;
  return {error_kind, offset, 0};
}

}  // namespace oracle
