// From a set of needles to the tests of a prefilter.
#pragma once

#include "ctlex/detail/tables/needles.hpp"

namespace ctlex::detail {

// Takes, three times over, the offset that then lets the fewest places pass. Neighbouring bytes are far from
// independent, so they count for less.
constexpr void choose_probes(const needle_set& needles, prefilter& out) {
  uint64 passing[prefilter::most_needles]{};
  for (uint64& each : passing) each = 1 << 20;
  unsigned chosen = 0;  // a bit for each offset
  for (int probe = 0; probe < prefilter::probe_count; ++probe) {
    int& best = out.probes[probe] = out.probes[0];
    uint64 least = needle_set::useless;
    for (int offset = 0; offset < out.shortest; ++offset) {
      uint64 sum = 0;
      for (int index = 0; index < needles.size; ++index)
        sum += passing[index] * needle_bytes::weight(needles.data[index].bytes[offset]);
      if (((chosen << 1 | chosen >> 1) >> offset & 1) != 0) sum += sum / 2;
      if ((chosen >> offset & 1) == 0 && sum < least) best = offset, least = sum;
    }
    if (least == needle_set::useless) continue;  // a short needle has its first probe again
    chosen |= 1U << best;
    out.passing = 0;
    for (int index = 0; index < needles.size; ++index) {
      passing[index] = passing[index] * needle_bytes::weight(needles.data[index].bytes[best]) / 1024;
      out.passing += static_cast<int>(passing[index]);
    }
  }
}

// The narrowest comparison that passes all the bytes.
constexpr prefilter::comparison comparison_for(uint64 bytes) {
  unsigned some = 0;  // the bits that some byte has, and that some byte lacks
  unsigned not_all = 0;
  for (uint64 rest = bytes & 0xFFFF'FFFF; rest != 0; rest &= rest - 1) {
    const auto half = static_cast<unsigned>(lowest_bit(rest));
    const unsigned shift = half < 16 ? 0 : 4;
    some |= (half & 15) << shift;
    not_all |= (~half & 15) << shift;
  }
  return {static_cast<uint8>(some), static_cast<uint8>(some & not_all)};
}

// All but the distances. Past its own length a needle allows any byte.
constexpr prefilter prefilter_for(const needle_set& needles) {
  prefilter out{};
  out.needle_count = needles.size;
  out.shortest = prefilter::longest_needle;
  for (const needle& each : needles) {
    out.shortest = smaller(out.shortest, each.length);
    out.longest = larger(out.longest, each.length);
  }
  choose_probes(needles, out);
  out.compares = needles.size == 1;
  for (int index = 0; index < needles.size; ++index) {
    const needle& each = needles.data[index];
    for (int offset = 0; offset < out.longest; ++offset) {
      for (uint64 rest = offset < each.length ? each.bytes[offset] & 0xFFFF'FFFF : 0xFFFF'FFFF; rest != 0;
           rest &= rest - 1)
        out.nibbles[offset][lowest_bit(rest)] |= static_cast<uint8>(1 << index);
    }
    for (int probe = 0; probe < prefilter::probe_count; ++probe) {
      const prefilter::comparison test = out.comparisons[index][probe] =
          comparison_for(each.bytes[out.probes[probe]]);
      if (count_bits(test.ignored) > 1) out.compares = false;
    }
  }
  return out;
}

}  // namespace ctlex::detail
