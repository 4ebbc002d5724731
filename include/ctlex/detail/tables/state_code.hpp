// A state of the DFA as the tests and jumps of direct code. scan/direct/direct_code.hpp turns these constants
// into instructions.
#pragma once

#include "ctlex/detail/tables/format.hpp"

namespace ctlex::detail {

// Direct code has a label for each state that it holds. Label 0 is the dead state's. More would take too long
// to compile.
inline constexpr int most_labels = 128;

// The bytes from `first` to `first + span`, wrapping from 255 to 0. So [^"] is one range too.
struct byte_range_test {
  uint8 first;
  uint8 span;
};

// Whether one byte is in a set: by comparing if the set is a range, and otherwise by one load.
struct byte_test {
  byte_range_test range;
  uint8 bit;   // 0 for a range, or else the set's bit in the entries of a bitmap
  int bitmap;  // its offset in byte_tables
};

// The same for 16 bytes at once, as the union of a few ranges.
struct vector_test {
  static constexpr int most_ranges = 8;

  byte_range_test ranges[most_ranges];
  int range_count;
  bool has_letters;  // the ASCII letters belong to the union too, and take one comparison for both cases
  bool is_negated;   // the union is the set's complement
};

// How a state passes over the bytes that lead back to it.
struct loop_code {
  enum class method : unsigned char { none, bytewise, unrolled, vector, byte_then_vector, pair, ascii_pair };

  method by;
  byte_test stays;
  vector_test all_stay;
  uint8 pair[2];  // for the last two methods: the DFA stays near the state until it meets these, such as */
};

// What follows when a state has no transition for the next byte.
enum class ending : unsigned char {
  no_match,
  skip,
  token,           // it goes to the one call of the sink that all states share
  token_in_place,  // the state has a call of its own, where the compiler knows the token's kind
  name,            // a token whose text is first looked up among the keywords
  by_table,  // it depends on the text ahead, or the rule pushes, pops, has trailing context or may be empty
};

struct state_code {
  static constexpr int most_branches = 4;

  struct branch {
    byte_test test;
    int label;
  };

  int state;
  loop_code loop;
  branch branches[most_branches];
  int branch_count;
  int jump_table;         // for more branches: the offset in byte_tables of a label for each byte, or -1
  bool asks_table;        // some transitions have no code, and are looked up in the transition table
  byte_test table_bytes;  // the bytes of those, such as the ones that lead to states without a label
  bool can_go_on;         // it has some transition
  ending ends_as;
  rule_id rule;
  int next_mode;  // or -1
};

}  // namespace ctlex::detail
