// The oracle's pattern parser. It reads good patterns only: refusing bad ones is tested without it.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/characters.hpp"

namespace oracle {

enum class anchor {
  text_start,
  text_end,
  line_start,
  line_end,
  word_boundary,
  not_word_boundary,
  word_start,
  word_end,
  last_line_end,
  ahead,
  not_ahead,
  behind,
  not_behind
};

/// A syntax tree, with every flag and definition already applied.
struct expression {
  /// A `lookahead` is for more than one character. Its `place` is `ahead` or `not_ahead`.
  enum class form { characters, anchor, lookahead, sequence, choice, repeat };
  static constexpr std::size_t unbounded = static_cast<std::size_t>(-1);

  form shape = form::sequence;
  std::vector<expression> parts{};
  character_set characters{};  ///< For an anchor, those that it looks for, such as a word's.
  anchor place = anchor::text_start;
  std::size_t least = 0;
  std::size_t most = 0;
  bool is_lazy = false;
  std::size_t group = 0;  ///< Its number, if it is a group that captures.
};

/// Whether the tree, or any part of it, passes the test.
bool has_part(const expression& tree, const std::function<bool(const expression&)>& test);
bool has_long_lookahead(const expression& tree);
/// Whether it matches the empty text where all its anchors and lookarounds hold.
bool may_be_empty(const expression& tree);

struct flags {
  bool ignore_case = false;
  bool dot_all = false;
  bool multiline = false;
  bool free_spacing = false;
  bool unicode = false;
  bool unicode_classes = false;  ///< They apply where `unicode` is on.
  bool lex_syntax = false;
  bool is_rule = false;  ///< Then a (?=...) at the end is trailing context, unless it is `leftmost_first`.
  bool leftmost_first = false;
  bool ungreedy = false;
};

using definitions = std::map<std::string, std::string>;

/// What decides whether a grammar runs on characters, and whether it has to.
struct character_use {
  bool starts_in_unicode = false;
  bool has_raw_bytes = false;     ///< Some part takes or looks at a byte above 7F by itself.
  bool looks_past_ascii = false;  ///< An anchor or a possessive repeat must see a whole character.
  bool has_large_class = false;   ///< So the oracle is right only on the characters that it knows.

  void add(const character_use& other);
  [[nodiscard]] bool runs_on_characters() const { return starts_in_unicode && !has_raw_bytes; }
  [[nodiscard]] bool may_be_refused() const { return looks_past_ascii && !runs_on_characters(); }
};

struct pattern {
  expression body;
  std::optional<expression> context;
  std::size_t group_count = 0;
  character_use use;
  bool is_ordered = false;  ///< Its match is the one that Perl prefers, not the longest.
};

pattern parse(std::string_view text, flags initial = {}, const definitions& names = {});

}  // namespace oracle
