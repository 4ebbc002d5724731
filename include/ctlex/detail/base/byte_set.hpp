// A set of bytes as a bitmap. Automata label their edges with these, and vector code reads them as they are.
// It also serves as a set of modes, of which there are at most 255.
#pragma once

#include "ctlex/detail/base/bits.hpp"
#include "ctlex/detail/base/checks.hpp"

namespace ctlex::detail {

// The operations are written out because a loop of four turns triples their cost in constant evaluation.
struct byte_set {
  uint64 words[4];

  static constexpr byte_set of(int byte) {
    byte_set result{};
    result.words[byte >> 6] = uint64{1} << (byte & 63);
    return result;
  }

  static constexpr byte_set range(int first, int last) {
    byte_set result{};
    result.add_range(first, last);
    return result;
  }

  static constexpr byte_set all() { return {{all_bits, all_bits, all_bits, all_bits}}; }

  static constexpr byte_set of_each(const char* members) {
    byte_set set{};
    while (*members != '\0') set.add(*members++);
    return set;
  }

  constexpr void add(int byte) {
    CTLEX_ASSERT(byte >= 0 && byte < 256), words[byte >> 6] |= uint64{1} << (byte & 63);
  }

  constexpr void add_range(int first, int last) {
    for (; first <= last; first = (first | 63) + 1) {
      words[first >> 6] |=
          all_bits << (first & 63) & (last < (first | 63) ? all_bits >> (~last & 63) : all_bits);
    }
  }

  CTLEX_INLINE constexpr bool has(int byte) const { return (words[byte >> 6] >> (byte & 63) & 1) != 0; }
  constexpr bool any() const { return words[0] != 0 || words[1] != 0 || words[2] != 0 || words[3] != 0; }

  constexpr bool meets(const byte_set& other) const {
    return (words[0] & other.words[0]) != 0 || (words[1] & other.words[1]) != 0 ||
           (words[2] & other.words[2]) != 0 || (words[3] & other.words[3]) != 0;
  }

  constexpr bool includes(const byte_set& other) const {
    return (~words[0] & other.words[0]) == 0 && (~words[1] & other.words[1]) == 0 &&
           (~words[2] & other.words[2]) == 0 && (~words[3] & other.words[3]) == 0;
  }

  constexpr int count() const {
    return (words[0] == 0 ? 0 : count_bits(words[0])) + (words[1] == 0 ? 0 : count_bits(words[1])) +
           ((words[2] | words[3]) == 0 ? 0 : count_bits(words[2]) + count_bits(words[3]));
  }

  // The least member of a set that has one.
  constexpr int first() const {
    CTLEX_ASSERT(any());
    int index = 0;
    while (words[index] == 0) ++index;
    return index * 64 + lowest_bit(words[index]);
  }

  // Writes the members in order and returns their number.
  constexpr int list(int* members) const {
    int size = 0;
    for (int index = 0; index < 4; ++index) {
      for (uint64 rest = words[index]; rest != 0; rest &= rest - 1)
        members[size++] = index * 64 + lowest_bit(rest);
    }
    return size;
  }

  constexpr uint64 hash() const {
    const uint64 low =
        (words[0] ^ words[2] >> 29) * hash_factor_a + (words[1] ^ words[3] >> 31) * hash_factor_b;
    return (low ^ low >> 32) + words[2] + 3 * words[3];
  }

  constexpr bool operator==(const byte_set& other) const {
    return words[0] == other.words[0] && words[1] == other.words[1] && words[2] == other.words[2] &&
           words[3] == other.words[3];
  }

  constexpr byte_set operator|(const byte_set& other) const {
    return {{words[0] | other.words[0], words[1] | other.words[1], words[2] | other.words[2],
             words[3] | other.words[3]}};
  }

  constexpr byte_set operator&(const byte_set& other) const {
    return {{words[0] & other.words[0], words[1] & other.words[1], words[2] & other.words[2],
             words[3] & other.words[3]}};
  }

  constexpr byte_set operator-(const byte_set& other) const {
    return {{words[0] & ~other.words[0], words[1] & ~other.words[1], words[2] & ~other.words[2],
             words[3] & ~other.words[3]}};
  }
};

}  // namespace ctlex::detail
