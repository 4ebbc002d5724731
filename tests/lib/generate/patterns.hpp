// Patterns and texts: random ones in varied spellings, and all the small ones.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "generate/choices.hpp"
#include "oracle/parse.hpp"

namespace generate {

inline constexpr std::size_t all_letters = 100;

/// What a random pattern may use. Few features at a time make them meet more often than all at once.
struct pattern_features {
  bool anchors = false;
  bool lookahead = false;       ///< Among the anchors: lookahead, lookbehind and the rarer ones.
  bool long_lookahead = false;  ///< Lookahead of more than one character.
  bool possessive = false;
  bool flag_groups = false;
  bool unicode = false;  ///< Characters outside ASCII, properties, and (?u) among the flags.
  /// The grammar is meant to run on characters, so lookarounds may see any, and large classes are cheap.
  bool on_characters = false;
  bool any_flags = false;   ///< The pattern must be good under any flags, as a definition must.
  std::size_t letters = 2;  ///< How many different characters the pattern draws from.
  std::vector<std::string> names{};
};

pattern_features random_features(choices& random);

/// Options for a grammar with these features, which learn whether it is to run on characters, and whether it
/// has long lookahead. A pattern that is written for `leftmost_first` has lazy repeats.
oracle::flags random_options(choices& random, pattern_features& features);

/// Words of two Chinese characters each, with no character twice. Past about 125 kinds of character, the
/// library names each by two symbols, so some of these lists have a few less than that and most have more.
std::vector<std::string> chinese_words(choices& random);
std::string any_of(const std::vector<std::string>& patterns);

struct regex_case {
  std::string pattern;
  oracle::flags flags;
};

/// A pattern with random features and options.
regex_case random_regex(choices& random, bool needs_groups);

struct set_case {
  std::vector<std::string> patterns;
  oracle::flags flags;
};

/// A few patterns with the same features and options.
set_case random_set(choices& random);

/// A good pattern for the given initial flags, with groups nested up to `depth`.
std::string random_pattern(choices& random, const pattern_features& features, oracle::flags initial,
                           int depth);

/// One with at least two groups, side by side or one in a repeat, so that they compete for the text.
std::string random_pattern_with_groups(choices& random, const pattern_features& features,
                                       oracle::flags initial);

/// What a long lookahead may look for: a pattern that is decided within a few characters.
std::string random_bounded_pattern(choices& random, const pattern_features& features, oracle::flags initial);

/// Every text over the alphabet up to a length: the shorter first, and then in the alphabet's order.
std::vector<std::string> all_texts(std::string_view alphabet, std::size_t longest);

/// Every pattern of up to `size` atoms and operators, where the operators are sequence, | and the repeats.
std::vector<std::string> all_patterns(const std::vector<std::string>& atoms, std::size_t size,
                                      const std::vector<std::string>& repeats = {"*", "+", "?"});

/// An alternation, in no group, of 2 KB of plain words from a few letters. Many begin or end alike.
std::string word_list(choices& random, oracle::flags flags);

}  // namespace generate
