// The cheapest test for a set of bytes.
#pragma once

#include "ctlex/detail/base/hash_index.hpp"
#include "ctlex/detail/tables/state_code.hpp"

namespace ctlex::detail {

// The first byte of each range in the set: for [a-cx-z], a and x. A range may wrap from 255 to 0.
constexpr byte_set range_starts(const byte_set& set) {
  const uint64* const words = set.words;
  return set - byte_set{{words[0] << 1 | words[3] >> 63, words[1] << 1 | words[0] >> 63,
                         words[2] << 1 | words[1] >> 63, words[3] << 1 | words[2] >> 63}};
}

// The range of a set that begins at one of its range_starts.
constexpr byte_range_test range_from(const byte_set& set, int first) {
  const byte_set outside = byte_set::all() - set;
  const byte_set later = outside & byte_set::range(first, 255);
  const int end = later.any() ? later.first() : 256 + outside.first();
  return {static_cast<uint8>(first), static_cast<uint8>(end - first - 1)};
}

// A set as a union of ranges. The count is past most_ranges if they do not fit.
constexpr vector_test as_ranges(byte_set set, bool is_negated) {
  constexpr byte_set letters = byte_set::range('A', 'Z') | byte_set::range('a', 'z');
  vector_test test{{}, 0, false, is_negated};
  if (set.includes(letters) && range_starts(set - letters).count() + 1 < range_starts(set).count()) {
    test.has_letters = true;
    set = set - letters;
  }
  byte_set starts = range_starts(set);
  test.range_count = starts.count();
  for (int index = 0; index < smaller(test.range_count, vector_test::most_ranges); ++index) {
    test.ranges[index] = range_from(set, starts.first());
    starts = starts - byte_set::of(starts.first());
  }
  return test;
}

constexpr bool fits(const vector_test& test) { return test.range_count <= vector_test::most_ranges; }

// Counted in vector instructions.
constexpr int cost_of(const vector_test& test) {
  if (!fits(test)) return 1000;
  int count = test.has_letters ? 4 : 0;
  for (int index = 0; index < test.range_count; ++index) count += test.ranges[index].span == 0 ? 2 : 3;
  return count;
}

constexpr vector_test vector_test_for(const byte_set& set) {
  const vector_test outside = as_ranges(byte_set::all() - set, true);
  if (set == byte_set::all()) return outside;  // of no ranges
  const vector_test inside = as_ranges(set, false);
  return cost_of(inside) < cost_of(outside) ? inside : outside;
}

// Makes tests of one byte. A bitmap has an 8-bit entry for each byte, so eight sets share one.
class byte_test_builder {
 public:
  constexpr byte_test test_for(const byte_set& set, vec<int>& byte_tables) {
    const byte_set starts = range_starts(set);
    const int range_count = starts.count();
    if (range_count == 0) return {{0, 255}, 0, 0};
    if (range_count == 1)
      return {{static_cast<uint8>(starts.first()), static_cast<uint8>(set.count() - 1)}, 0, 0};
    const int known = sets_.sets.size;
    const int index = sets_.intern(set);
    if (index == known) add_to_bitmap(set, index, byte_tables);
    return {{}, static_cast<uint8>(1 << index % 8), bitmaps_.data[index / 8]};
  }

  constexpr void serialize(auto& archive) { archive(sets_, bitmaps_); }

 private:
  constexpr void add_to_bitmap(const byte_set& set, int index, vec<int>& byte_tables) {
    if (index % 8 == 0) {
      bitmaps_.push(byte_tables.size);
      byte_tables.grow_to(byte_tables.size + 256, 0);
    }
    int* const bitmap = byte_tables.data + bitmaps_.back();
    int members[256];
    const int count = set.list(members);
    for (int i = 0; i < count; ++i) bitmap[members[i]] |= 1 << index % 8;
  }

  set_table sets_;
  vec<int> bitmaps_;  // their offsets in byte_tables
};

}  // namespace ctlex::detail
