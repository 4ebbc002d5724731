// Random inputs for a grammar. Random bytes would be nearly all errors, so these are made of its own tokens.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "generate/choices.hpp"
#include "oracle/grammar.hpp"

namespace generate {

class input_generator {
 public:
  explicit input_generator(oracle::grammar grammar);

  /// Exactly `length` bytes of tokens, of which none, a few or many are damaged.
  [[nodiscard]] std::string operator()(choices& random, std::size_t length) const;

  /// A few short inputs, each repeated many times.
  [[nodiscard]] std::string repetitive(choices& random) const;

  /// The text with other characters for those on which the oracle may be wrong about this grammar.
  [[nodiscard]] std::string fit_for_oracle(std::string_view text) const;

 private:
  [[nodiscard]] std::size_t next_rule(choices& random, const std::vector<std::size_t>& favourites,
                                      int mode) const;

  oracle::grammar grammar_;
  oracle::character_use use_;
  bool matches_space_;
  std::vector<oracle::pattern> patterns_;
};

/// Texts of several shapes for one pattern.
std::vector<std::string> regex_inputs(choices& random, const std::string& pattern, oracle::flags flags);

/// The same, cut to what the backtracking oracle reads quickly.
std::vector<std::string> short_regex_inputs(choices& random, const std::string& pattern,
                                            oracle::flags initial);

/// Texts for a set, some of them a whole match of one pattern.
std::vector<std::string> set_inputs(choices& random, const std::vector<std::string>& patterns,
                                    oracle::flags flags);

}  // namespace generate
