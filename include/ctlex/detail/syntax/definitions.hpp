// A cache of parsed definitions. The flags at the point of use apply to a definition, so `{d}` and `(?i:{d})`
// are parsed separately.
#pragma once

#include "ctlex/detail/syntax/pattern_reader.hpp"

namespace ctlex::detail {

struct parsed_definition {
  int definition;
  pattern_flags flags;
  int first_node;
  int shared;  // its nodes, as an index into syntax_tree::shared
  int size;    // in nodes, with its counts and definitions written out
  int depth;   // of its groups and definitions, itself included
  int traits;  // its pattern_traits
  int older;   // the same definition under other flags, or -1
};

class definition_cache {
 public:
  vec<parsed_definition> parsed;
  vec<int> is_used;  // by definition: whether any pattern has named it

  constexpr void make_room(int definition_count) {
    is_used.grow_to(definition_count, 0);
    newest_.grow_to(definition_count, -1);
  }

  // An index into `parsed`, or -1.
  constexpr int find(int definition, const pattern_flags& flags) const {
    int found = newest_.data[definition];
    while (found >= 0 && !(parsed.data[found].flags == flags)) found = parsed.data[found].older;
    return found;
  }

  constexpr void add(parsed_definition added) {
    added.older = newest_.data[added.definition];
    newest_.data[added.definition] = parsed.size;
    parsed.push(added);
  }

  constexpr bool has_any_from(int first_node) const {
    return parsed.size > 0 && parsed.back().first_node >= first_node;
  }

  // The nodes from `first_node` on are about to be dropped.
  constexpr void forget_from(int first_node) {
    while (has_any_from(first_node)) {
      const parsed_definition last = parsed.pop();
      newest_.data[last.definition] = last.older;
    }
  }

  constexpr void serialize(auto& archive) { archive(parsed, is_used, newest_); }

 private:
  vec<int> newest_;  // by definition
};

}  // namespace ctlex::detail
