// Plain maximal munch: at each token, every rule is tried by itself and the longest match is taken. Under
// leftmost_first, the first rule that has a match is.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "oracle/grammar.hpp"
#include "oracle/nfa.hpp"

namespace oracle {

struct token {
  int kind = 0;
  std::size_t offset = 0;
  std::size_t length = 0;
  friend bool operator==(const token&, const token&) = default;
};

class lexer {
 public:
  /// A rule's match. The token stops at `end`; with its trailing context it reaches `reach`.
  struct munch {
    const grammar_rule* winner = nullptr;
    std::size_t end = 0;
    std::size_t reach = 0;
  };

  explicit lexer(grammar rules);

  [[nodiscard]] const grammar& description() const { return grammar_; }
  /// The winning match at `from`, or one with no winner.
  [[nodiscard]] munch longest_match(std::string_view text, std::size_t from, int mode) const;
  [[nodiscard]] std::vector<token> tokenize(std::string_view text) const;

 private:
  struct automata {
    nfa body;
    std::optional<nfa> context;
    std::optional<nfa> exception;
    bool is_ordered;
  };

  [[nodiscard]] bool may_be_empty(std::size_t index, int mode) const;
  [[nodiscard]] std::vector<std::size_t> token_ends(std::size_t index, std::string_view text,
                                                    std::size_t from, int mode) const;
  [[nodiscard]] munch match_rule(std::size_t index, std::string_view text, std::size_t from, int mode) const;

  grammar grammar_;
  std::vector<automata> automata_;
};

/// The modes of one scan: the current one, and those that pushes left.
struct mode_stack {
  std::size_t max_depth;
  int current = 0;
  std::vector<int> pushed{};

  bool push(int mode);
  bool pop();
  /// Makes the rule's change of mode, if it can be made.
  bool follow(const grammar_rule& matched);
};

/// What the empty tokens at one place have done so far.
struct hand_overs {
  std::size_t place = 0;
  std::set<int> modes_left{};
  std::size_t pushes = 0;
};

struct cursor {
  const lexer* rules;
  std::string_view text;
  std::size_t offset = 0;
  mode_stack modes{rules->description().max_depth};
  hand_overs so_far{};
  bool has_reported_open_push = false;

  /// Takes one match, or one character that has none. Nothing if it is skipped; the end token at the end.
  std::optional<token> step();
  token next();
  [[nodiscard]] token peek() const { return cursor(*this).next(); }

 private:
  bool hand_over(const grammar_rule& matched);
};

}  // namespace oracle
