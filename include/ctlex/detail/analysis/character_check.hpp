// Finds the patterns that have characters outside ASCII but lack (?u), where that gives surprising results.
#pragma once

#include "ctlex/detail/grammar/warnings.hpp"
#include "ctlex/detail/syntax/patterns.hpp"

namespace ctlex::detail {

class character_check {
 public:
  constexpr character_check(const pattern_list& patterns, warning_list& out)
      : patterns_(patterns), out_(out) {}

  constexpr void run(auto& passes) { passes.once(&character_check::check); }

  constexpr void serialize(auto& archive) { archive(out_); }

 private:
  // After an empty match of \p{Lu}*, find_all goes on one byte further, which may be inside a character.
  constexpr cost check() {
    constexpr int most_nodes = 5000;  // so that this is one short step
    cost work = 5;
    out_.unfolded_entry = patterns_.unfolded_entry;
    if (patterns_.rules.use == usage::regex && patterns_.has_code_points != 0 &&
        patterns_.starts_in_utf8 == 0 && !patterns_.rules.has(role::utf8) &&
        patterns_.expanded_size() <= most_nodes &&
        can_be_empty(patterns_.tree, patterns_.trees[0].token, work))
      out_.may_split_characters = 1;
    return work;
  }

  const pattern_list& patterns_;
  warning_list& out_;
};

}  // namespace ctlex::detail
