// Checks a cursor's state() and scanned_to() against a fresh scan of an edited text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "generate/choices.hpp"

namespace ctlex::test {

/// Takes some tokens of `text`, and puts `tail` in place of all that has had no effect on them. Those tokens
/// and the ones from the saved state on must be the edited text's. `open(text, offset, state)` makes a
/// cursor. Returns what is wrong, if anything.
template <class State, class Char>
std::string check_edit(const auto& open, std::basic_string_view<Char> text, std::basic_string_view<Char> tail,
                       generate::choices& random) {
  auto plain = open(text, 0, State{});
  auto peeking = plain;
  std::vector<decltype(plain.next())> tokens;
  for (std::size_t count = random.below(text.size() / random.between(1, 8) + 3); count > 0; --count) {
    if (const auto next = plain.next(); !next.is_end()) tokens.push_back(next);
    peeking.next();
    if (random.one_in(2)) peeking.peek(random.below(3));
    if (random.one_in(8) && peeking.push_mode(peeking.mode()))
      peeking.pop_mode();  // drops what was peeked at
    if (peeking.scanned_to() < plain.offset()) return "scanned_to() is before offset()";
    if (peeking.state() != plain.state()) peeking = plain;  // a change by hand forgets the empty tokens
  }
  const std::size_t reach = peeking.scanned_to();
  if (reach > text.size() + 1) return "scanned_to() is too far past the end";
  std::basic_string<Char> edited(text.substr(0, reach));
  if (reach <= text.size()) edited += tail;

  for (auto resumed = open(edited, peeking.offset(), peeking.state()); !resumed.at_end();)
    tokens.push_back(resumed.next());
  auto fresh = open(edited, 0, State{});
  bool agree = true;
  for (const auto& each : tokens) agree = agree && fresh.next() == each;
  return agree && fresh.at_end() ? "" : "other tokens after an edit at " + std::to_string(reach);
}

}  // namespace ctlex::test
