#include "oracle/nfa.hpp"

#include <algorithm>
#include <utility>

namespace oracle {
namespace {

using action = nfa::state::action;

bool holds(const nfa::state& test, std::string_view text, std::size_t at) {
  const std::string_view before = at == 0 ? "" : text.substr(at - 1, 1);
  const std::string_view after = text.substr(at);
  const auto is_behind = [&] { return test.characters.match_last(text.substr(0, at)) > 0; };
  const auto is_ahead = [&] {
    return test.sought ? !test.sought->ends(text, at, 1).empty() : test.characters.match(after) > 0;
  };
  switch (test.place) {
    case anchor::text_start: return before.empty();
    case anchor::text_end: return after.empty();
    case anchor::line_start: return before.empty() || before == "\n";
    case anchor::line_end:
      return after.empty() || after.starts_with("\r\n") || (after.starts_with("\n") && before != "\r");
    case anchor::last_line_end: return after.empty() || after == "\n";
    case anchor::word_boundary: return is_behind() != is_ahead();
    case anchor::not_word_boundary: return is_behind() == is_ahead();
    case anchor::word_start: return !is_behind() && is_ahead();
    case anchor::word_end: return is_behind() && !is_ahead();
    case anchor::ahead: return is_ahead();
    case anchor::not_ahead: return !is_ahead();
    case anchor::behind: return is_behind();
    case anchor::not_behind: return !is_behind();
  }
  return false;
}

}  // namespace

nfa::nfa(const expression& tree) : start_(build(tree, accepting_state)), last_visit_(states_.size()) {}

std::size_t nfa::add(state added) {
  states_.push_back(std::move(added));
  return states_.size() - 1;
}

// The construction runs from right to left: it returns a state that matches `tree` and goes on to `next`.
std::size_t nfa::build(const expression& tree, std::size_t next) {
  switch (tree.shape) {
    case expression::form::characters:
      return add({.does = action::read, .next = next, .characters = tree.characters});
    case expression::form::anchor:
      return add({.does = action::test, .next = next, .characters = tree.characters, .place = tree.place});
    case expression::form::lookahead:
      return add({.does = action::test,
                  .next = next,
                  .place = tree.place,
                  .sought = std::make_shared<nfa>(tree.parts[0])});
    case expression::form::repeat: return build_repeat(tree, next);
    case expression::form::sequence:
      for (auto part = tree.parts.rbegin(); part != tree.parts.rend(); ++part) next = build(*part, next);
      return next;
    case expression::form::choice: break;
  }
  std::size_t entry = build(tree.parts[0], next);
  for (std::size_t i = 1; i < tree.parts.size(); ++i)
    entry = add({action::split, entry, build(tree.parts[i], next)});
  return entry;
}

// The shapes are RE2's, since they decide which match is preferred: r{2,} is rr+, r{0,2} is (rr?)?, and r* is
// (r+)? if r may be empty.
std::size_t nfa::build_repeat(const expression& tree, std::size_t next) {
  const expression& operand = tree.parts[0];
  const auto round_or_next = [&](std::size_t round) {
    return tree.is_lazy ? state{action::split, next, round} : state{action::split, round, next};
  };
  std::size_t entry = next;
  std::size_t required = tree.least;
  if (tree.most == expression::unbounded) {
    const std::size_t loop = add({});
    entry = build(operand, loop);
    states_[loop] = round_or_next(entry);
    if (required == 0) return may_be_empty(operand) ? add(round_or_next(entry)) : loop;
    --required;
  } else {
    for (std::size_t i = tree.least; i < tree.most; ++i) entry = add(round_or_next(build(operand, entry)));
  }
  for (; required > 0; --required) entry = build(operand, entry);
  return entry;
}

std::vector<std::size_t> nfa::ends(std::string_view text, std::size_t from, std::size_t enough) const {
  const auto waiting_for = [this](std::size_t at) -> auto& { return waiting_[at % waiting_.size()]; };
  for (auto& states : waiting_) states.clear();
  waiting_for(from).push_back(start_);

  std::vector<std::size_t> found;
  for (std::size_t at = from, furthest = from; at <= furthest && found.size() < enough; ++at) {
    ++visit_;
    reach_ = std::max(reach_.value_or(0), at);
    for (auto& pending = waiting_for(at); !pending.empty();) {
      const std::size_t index = pending.back();
      pending.pop_back();
      if (std::exchange(last_visit_[index], visit_) == visit_) continue;
      const state& current = states_[index];
      if (current.does == action::accept) {
        found.push_back(at);
      } else if (current.does == action::split) {
        pending.push_back(current.next);
        pending.push_back(current.other);
      } else if (current.does == action::test) {
        if (holds(current, text, at)) pending.push_back(current.next);
      } else if (const std::size_t length = current.characters.match(text.substr(at)); length > 0) {
        waiting_for(at + length).push_back(current.next);
        furthest = std::max(furthest, at + length);
      }
    }
  }
  return found;
}

std::optional<std::size_t> nfa::lookahead_reach(std::string_view text, std::size_t from) const {
  for (const state& each : states_) {
    if (each.sought) each.sought->reach_.reset();
  }
  static_cast<void>(ends(text, from));
  std::optional<std::size_t> furthest;
  for (const state& each : states_) {
    if (each.sought) furthest = std::max(furthest, each.sought->reach_);
  }
  return furthest;
}

// Depth first. As in RE2, no state is tried twice at one place in the text, which ends empty loops.
std::optional<std::size_t> nfa::preferred_end(std::string_view text, std::size_t from,
                                              const std::function<bool(std::size_t)>& is_allowed) const {
  std::vector<bool> tried;
  for (std::vector<std::pair<std::size_t, std::size_t>> untried{{start_, from}}; !untried.empty();) {
    const auto [index, at] = untried.back();
    untried.pop_back();
    const std::size_t key = (at - from) * states_.size() + index;
    if (key >= tried.size()) tried.resize(2 * key + 64);
    if (tried[key]) continue;
    tried[key] = true;
    const state& current = states_[index];
    if (current.does == action::accept) {
      if (is_allowed(at)) return at;
    } else if (current.does == action::split) {
      untried.emplace_back(current.other, at);
      untried.emplace_back(current.next, at);
    } else if (current.does == action::test) {
      if (holds(current, text, at)) untried.emplace_back(current.next, at);
    } else if (const std::size_t length = current.characters.match(text.substr(at)); length > 0) {
      untried.emplace_back(current.next, at + length);
    }
  }
  return std::nullopt;
}

}  // namespace oracle
