// Looking inside a lexer or a regex. Each function takes a `lexer` or `regex` type, or a `dynamic_lexer` or
// `dynamic_regex` value, and works at run time. They write printable ASCII, whatever the patterns hold.
//
// They throw `std::length_error` past the limits below, and where the DFA of all the rules is past
// `max_states`, as it can be under `simulate_nfa` or with many keywords.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ctlex/detail/explain/dot.hpp"
#include "ctlex/detail/explain/read_back.hpp"
#include "ctlex/detail/explain/report.hpp"
#include "ctlex/dynamic.hpp"

namespace ctlex {

/// The minimal DFA in Graphviz's language, without the dead state. The states are numbered as in `explain`.
template <detail::static_grammar Grammar>
[[nodiscard]] std::string to_dot() {
  return detail::draw(detail::subject_of<Grammar>());
}

/// The same for a `dynamic_lexer` or a `dynamic_regex`.
[[nodiscard]] std::string to_dot(const detail::dynamic_value auto& grammar) {
  return detail::draw(detail::subject_of(grammar));
}

/// The construction in words: each pattern's positions with nullable, firstpos, lastpos and followpos; each
/// state of the minimal DFA with its dotted items, what it accepts and its edges; the size of the tables;
/// and how a regex is searched for. It is for people, so its layout may change between releases. The limit is
/// about 16 MiB.
template <detail::static_grammar Grammar>
[[nodiscard]] std::string explain() {
  return detail::report{detail::subject_of<Grammar>()}.write();
}

/// The same for a `dynamic_lexer` or a `dynamic_regex`.
[[nodiscard]] std::string explain(const detail::dynamic_value auto& grammar) {
  return detail::report{detail::subject_of(grammar)}.write();
}

/// A pattern read back from the minimal DFA. It is in the default syntax, over bytes.
///
/// For a regex, its language is the set of texts that `matches` accepts. It has no anchors, so where the
/// original has some, the two may differ in `search`. For a lexer, it is the set of texts that some rule of
/// the first mode matches whole, with its trailing context; skipped and invalid lexemes count.
///
/// The empty language is `[^\x00-\xFF]`, and the empty text is `()`.
///
/// A pattern can be exponentially longer than its DFA. The result has at most 65,536 bytes, and compiles
/// under the default `max_states`, or the grammar's own if higher. Work is bounded, so a refusal is quick.
template <detail::static_grammar Grammar>
[[nodiscard]] std::string to_pattern() {
  return detail::read_back(detail::subject_of<Grammar>());
}

/// The same for a `dynamic_lexer` or a `dynamic_regex`.
[[nodiscard]] std::string to_pattern(const detail::dynamic_value auto& grammar) {
  return detail::read_back(detail::subject_of(grammar));
}

/// The run-time counterpart of `counterexample`: the shortest text that just one of the patterns matches, and
/// of those the first in byte order; nothing if they are equivalent. The definitions and options apply to
/// both. Throws `pattern_error`, in which the patterns are rules 0 and 1.
[[nodiscard]] inline std::optional<std::string> dynamic_counterexample(
    std::string_view first, std::string_view second, std::vector<dynamic_entry> entries = {}) {
  entries.insert(entries.begin(), {first, second});
  const detail::dynamic_grammar both{entries};
  const auto pipeline = both.compile<detail::comparison_pipeline<detail::claim::not_equivalent>>();
  const detail::answer& found = pipeline->result;
  if (found.number == detail::accepts_nothing) return std::nullopt;
  return std::string(found.text.begin(), found.text.end());
}

}  // namespace ctlex
