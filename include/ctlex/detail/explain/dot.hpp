// The minimal DFA in Graphviz's language.
#pragma once

#include <string>
#include <string_view>

#include "ctlex/detail/explain/captions.hpp"
#include "ctlex/detail/explain/symbol_text.hpp"

namespace ctlex::detail {

// Printable ASCII in a form that Graphviz shows as it is. It would read \N as a name and &lt; as an entity.
inline std::string dot_escaped(std::string_view text) {
  std::string escaped;
  for (const char character : text) {
    if (character == '"' || character == '\\') escaped += '\\';
    escaped += character;
    if (character == '&') escaped += "amp;";
  }
  return escaped;
}

inline std::string dot_string(std::string_view text) { return '"' + dot_escaped(text) + '"'; }

// A double border says that a state accepts. Its label says what, except for a regex's state that accepts
// whatever lies ahead.
inline std::string dot_accepting(const subject& shown, const whole_dfa_pipeline& built, state_id state) {
  const accept_code accepts = built.minimal_dfa().accepts[state];
  if (accepts == accepts_nothing) return "";
  if (accepts == code_of({}) && !shown.is_lexer) return " [shape=doublecircle]";
  const bool is_short = accepts > 0 && accepts <= built.parsed.rules.rules.size;
  const std::string shape = is_short ? "doublecircle, margin=0" : "box, style=rounded, peripheries=2";
  return " [shape=" + shape + ", label=\"\\N\\n" + dot_escaped(captions{shown, built}.accepted(state)) +
         "\"]";
}

// The patterns, one to a line. Each is a string of its own, because Graphviz limits a string's length.
inline std::string dot_legend(const subject& shown, const whole_dfa_pipeline& built) {
  if (!shown.is_lexer) return dot_string(excerpt_of(built.parsed.rules, {}));
  std::string legend;
  for (int rule = 0; rule < built.parsed.rules.rules.size; ++rule) {
    add_listed(legend,
               "\"rule " + std::to_string(rule) + ": " +
                   dot_escaped(excerpt_of(built.parsed.rules, static_cast<rule_index>(rule))) + "\\l\"",
               " +\n    ");
  }
  return legend;
}

inline std::string draw(const subject& shown) {
  const auto whole = shown.whole_dfa();
  const whole_dfa_pipeline& built = *whole;
  const dfa& automaton = built.minimal_dfa();
  const captions names{shown, built};
  std::string out =
      "digraph dfa {\n"
      "  rankdir=LR;\n"
      "  fontname=monospace;\n"
      "  node [shape=circle, fontname=monospace];\n"
      "  edge [fontname=monospace];\n";
  const auto add_line = [&out](const std::string& line) { out.append("  ").append(line).append(";\n"); };
  std::string legend = dot_legend(shown, built);
  if (!shown.is_lexer && built.parsed.letters.has_symbols()) legend += " + \"\\l\"";
  for (const std::string& line : symbol_legend(built.parsed.letters))
    legend += " +\n    \"" + dot_escaped(line) + "\\l\"";
  add_line("label=" + legend);
  if (automaton.size() == 1) add_line("nothing [shape=plaintext, label=\"matches nothing\"]");

  for (state_id state = 1; state < automaton.size(); ++state) {
    add_line(std::to_string(state) + dot_accepting(shown, built, state));
  }
  int arrows = 0;
  for (const start_caption& start : names.starts()) {
    const std::string tail = "start" + std::to_string(arrows++);
    add_line(tail + " [shape=plaintext, label=" + dot_string(start.text) + "]");
    add_line(tail + " -> " + std::to_string(start.state));
  }
  for (state_id state = 1; state < automaton.size(); ++state) {
    for (const edge& each : automaton.edges_of(state)) {
      add_line(std::to_string(state) + " -> " + std::to_string(each.target) +
               " [label=" + dot_string(class_label(each.bytes)) + "]");
    }
  }
  return out + "}\n";
}

}  // namespace ctlex::detail
