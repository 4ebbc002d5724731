// What every match of a regex contains, so that a search can skip the text that lacks it.
//
// A *needle* is a short run of sets of bytes, such as [Ee][Rr][Rr] or [0-9][0-9]-. Each match contains one of
// up to eight needles, at a distance from its start that lies within known bounds. For `\w{1,9}@(ab|cd)`
// they are "@ab" and "@cd", from 1 to 9 bytes in. needle_finder.hpp finds them, and search/candidates.hpp
// looks for them.
#pragma once

#include "ctlex/detail/tables/symbol_map.hpp"

namespace ctlex::detail {

struct prefilter {
  static constexpr int longest_needle = 8;
  static constexpr int most_needles = 8;
  static constexpr int longest_literal = 48;
  static constexpr int probe_count = 3;
  static constexpr int dense = 100'000;  // with so many places passing, needles save little

  // A byte passes if, with the ignored bits set, it equals the value.
  struct comparison {
    uint8 value;
    uint8 ignored;
  };

  // By offset in a needle: a table by a byte's low four bits, then one by its high four. Each entry has a bit
  // for each needle that allows those bits there (Hyperscan's Teddy method).
  uint8 nibbles[longest_needle][32];
  int probes[probe_count];                            // the offsets that vector code tests, the rarest first
  comparison comparisons[most_needles][probe_count];  // a coarser test at those offsets, which is quicker
  byte_set approach;                                  // the bytes that may lie before a needle in a match
  byte_set repeated;                                  // those of them that may be there any number of times
  int needle_count;                                   // 0 if no place can be ruled out
  int shortest;                                       // of the needles
  int longest;
  int nearest;                    // the least distance from a match's start to its needle
  int farthest;                   // the greatest, without the repeated bytes
  int shortest_match;             // 0 if unknown
  int passing;                    // a guess at how many of a million places pass the probes
  char literal[longest_literal];  // with is_literal, the whole pattern, of shortest_match bytes
  bool is_literal;
  bool has_repeated;
  bool compares;  // there is one needle, and its comparisons are nearly exact

  CTLEX_INLINE constexpr bool is_at_one_distance() const { return nearest == farthest && !has_repeated; }

  // The needles that allow a byte at an offset, as bits.
  CTLEX_INLINE constexpr unsigned allowing(int offset, unsigned char byte) const {
    return nibbles[offset][byte & 15] & nibbles[offset][16 + (byte >> 4)];
  }
};

// The hashes of the first `length` characters of the matches (hashed_prefixes.hpp).
struct prefix_filter {
  static constexpr int longest = 8;

  const uint64* bits;  // null if there are none
  uint8 length;
  uint8 shift;  // from a hash to its bit

  // The last `length` bytes of the key count.
  CTLEX_INLINE static constexpr uint64 hash(uint64 key, int length) {
    return key * (hash_factor_a << 8 * (longest - length));
  }
};

}  // namespace ctlex::detail
