// What is wrong with a grammar that still compiles.
#pragma once

#include "ctlex/detail/grammar/numbers.hpp"

namespace ctlex::detail {

struct warning_list {
  int hidden_entry = no_entry;  // a rule that never wins
  int hiding_entry = no_entry;  // the rule that wins in its place
  int has_stranded_mode = 0;    // some rule is active only in modes that no chain of rules leads to
  int stranded_mode = 0;        // the value of one of those

  int unfolded_entry = no_entry;  // it ignores case, but not that of a letter outside ASCII
  int may_split_characters = 0;   // a regex has characters outside ASCII, but matches empty inside them

  constexpr void serialize(auto& archive) {
    archive(hidden_entry, hiding_entry, has_stranded_mode, stranded_mode, unfolded_entry,
            may_split_characters);
  }
};

}  // namespace ctlex::detail
