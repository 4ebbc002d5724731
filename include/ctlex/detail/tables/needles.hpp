// Needles (prefilter.hpp) while they are being found, and what is done with sets of them.
#pragma once

#include "ctlex/detail/base/cost.hpp"
#include "ctlex/detail/base/vec.hpp"
#include "ctlex/detail/tables/commonness.hpp"
#include "ctlex/detail/tables/prefilter.hpp"

namespace ctlex::detail {

// The bytes at one offset, in one word. Bits 0 to 15 are their low halves and 16 to 31 their high halves, and
// any byte made of those counts. From bit 32 on is their frequency().
struct needle_bytes {
  static constexpr uint64 of(const byte_set& bytes) {
    uint64 halves = 0;
    for (int high = 0; high < 16; ++high) {
      const uint64 lows = bytes.words[high / 4] >> high % 4 * 16 & 0xFFFF;
      if (lows != 0) halves |= lows | uint64{1} << (16 + high);
    }
    return halves | static_cast<uint64>(frequency(bytes)) << 32;
  }

  static constexpr uint64 weight(uint64 bytes) { return bytes >> 32; }

  // Mixing two sets' halves lets other bytes in too.
  static constexpr uint64 either(uint64 left, uint64 right) {
    const uint64 halves = (left | right) & 0xFFFF'FFFF;
    if (halves == (left & 0xFFFF'FFFF) || halves == (right & 0xFFFF'FFFF))
      return halves | larger(weight(left), weight(right)) << 32;
    return halves | smaller<uint64>((weight(left) + weight(right)) * 5 / 4, 1024) << 32;
  }
};

struct needle {
  uint64 bytes[prefilter::longest_needle];
  int length;
  bool is_whole;  // it is all that its subtree matched, so what follows the subtree may lengthen it

  // In proportion to how often the text will seem to have it: by its three rarest places, and less if it is
  // long.
  constexpr uint64 score() const {
    uint64 rarest[] = {1024, 1024, 1024};
    for (int offset = 0; offset < length; ++offset) {
      uint64 weight = bytes[offset] >> 32;
      for (int rank = 0; rank < 3 && weight < rarest[2]; ++rank) {
        const uint64 known = rarest[rank];
        if (weight < known) rarest[rank] = weight, weight = known;
      }
    }
    return rarest[0] * rarest[1] * rarest[2] * prefilter::longest_needle /
           static_cast<uint64>(larger(length - 2, 1));
  }

  // Whether this needle is wherever the other is.
  constexpr bool covers(const needle& other) const {
    int offset = 0;
    while (offset < smaller(length, other.length) &&
           (other.bytes[offset] & ~bytes[offset] & 0xFFFF'FFFF) == 0)
      ++offset;
    return offset == length;
  }

  constexpr void merge(const needle& other) {
    is_whole = is_whole && other.is_whole && length == other.length;
    length = smaller(length, other.length);
    for (int offset = 0; offset < length; ++offset)
      bytes[offset] = needle_bytes::either(bytes[offset], other.bytes[offset]);
  }
};

// A text has the set if it has one of the needles. With none, nothing is known.
struct needle_set : vec<needle> {
  static constexpr uint64 useless = uint64{1} << 40;

  // One needle is quicker to look for than several, unless it is far commoner.
  constexpr uint64 score() const {
    uint64 sum = size == 0 ? useless : size > 1 ? 20'000 : 0;
    for (int index = 0; index < size; ++index) sum += data[index].length == 0 ? useless : data[index].score();
    return sum;
  }

  // Past `most` needles, the new one is merged with the one that is most like it. Single bytes always are.
  constexpr void add(const needle& added, int most = prefilter::most_needles) {
    int best = 0;
    int best_likeness = -1;
    for (int index = 0; index < size; ++index) {
      needle& known = data[index];
      int same = 0;
      while (same < known.length && same < added.length && known.bytes[same] == added.bytes[same]) ++same;
      if (known.length == added.length && known.is_whole == added.is_whole && same + 1 >= added.length)
        return known.merge(added);
      // A common start counts most, then the length that is kept, and then a rare first byte.
      const int likeness = 4096 * same + 256 * smaller(known.length, added.length) -
                           static_cast<int>(needle_bytes::weight(known.bytes[0]) / 4);
      if (index == 0 || likeness > best_likeness) best = index, best_likeness = likeness;
    }
    size < most ? push(added) : data[best].merge(added);
  }

  // For a finished set, in which "abc" makes "abcd" needless.
  constexpr void drop_covered() {
    for (int index = size - 1; index >= 0; --index) {
      int other = 0;
      while (other < size && (other == index || !data[other].covers(data[index]))) ++other;
      if (other < size) data[index] = data[--size];
    }
  }

  // Each whole needle goes on with each of `next`. If that would make too many, `next` is merged first.
  constexpr void lengthen_by(const needle_set& next) {
    int whole = 0;
    for (int index = 0; index < size; ++index) whole += data[index].is_whole ? 1 : 0;
    if (whole == 0) return;
    if (size == 1 && next.size == 1) return append_to(data[0], next.data[0]);
    needle_set endings;
    for (const needle& each : next) endings.add(each, (prefilter::most_needles - size) / whole + 1);
    for (int index = 0, count = size; index < count; ++index) {
      const needle start = data[index];
      for (int ending = 0; start.is_whole && ending < endings.size; ++ending) {
        if (ending > 0) push(start);
        append_to(data[ending > 0 ? size - 1 : index], endings.data[ending]);
        // They may differ only in what was cut off.
        if (ending > 0 && !data[index].is_whole && data[index].covers(back())) --size;
      }
    }
  }

 private:
  static constexpr void append_to(needle& start, const needle& ending) {
    const int count = smaller(ending.length, prefilter::longest_needle - start.length);
    copy_items(start.bytes + start.length, ending.bytes, count);
    start.length += count;
    start.is_whole = ending.is_whole && start.length < prefilter::longest_needle;
  }
};

}  // namespace ctlex::detail
