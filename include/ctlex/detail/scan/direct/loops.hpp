// The tests of direct code: of one byte, and of 16 at a time to pass over a loop. The sets are constants in
// the instructions, and SSE2 and NEON need neither a check of the processor nor an aligned stack.
#pragma once

#include "ctlex/detail/scan/simd/neon.hpp"
#include "ctlex/detail/scan/simd/sse2.hpp"
#include "ctlex/detail/tables/state_code.hpp"

namespace ctlex::detail {

template <byte_test Test>
CTLEX_INLINE inline bool passes(auto byte, [[maybe_unused]] const uint8* byte_tables) {
  CTLEX_COUNT(steps);
  if constexpr (Test.bit != 0) {
    return (byte_tables[Test.bitmap + as_byte(byte)] & Test.bit) != 0;
  } else {
    return static_cast<uint8>(as_byte(byte) - Test.range.first) <= Test.range.span;
  }
}

#if CTLEX_VECTORS

// The index of the first byte in a mask of bytes_16.
CTLEX_INLINE inline std::size_t first_in(uint64 mask) { return lowest_offset(mask) / bytes_16::mask_bits; }

// The bytes that are in one of the test's ranges from `Index` on.
template <vector_test Test, int Index = 0>
CTLEX_INLINE inline bytes_16 in_ranges([[maybe_unused]] bytes_16 text) {
  if constexpr (Index == Test.range_count) {
    return Test.has_letters ? (text | bytes_16::repeat(0x20)).within('a', 25) : bytes_16::repeat(0);
  } else if constexpr (constexpr byte_range_test range = Test.ranges[Index]; range.span == 0) {
    return text.equals(range.first) | in_ranges<Test, Index + 1>(text);
  } else {
    return text.within(range.first, range.span) | in_ranges<Test, Index + 1>(text);
  }
}

// A mask of those of the 16 bytes from `at` on that fail the test.
template <vector_test Test, class Char>
CTLEX_INLINE inline uint64 failing_at(const Char* at) {
  CTLEX_COUNT(steps);
  return in_ranges<Test>(bytes_16::load(at)).mask() ^ (Test.is_negated ? 0 : bytes_16::all);
}

// Moves `at` to the first byte that fails the test, or to the end. Returns false for a text too short for
// that.
template <vector_test Test, class Char>
CTLEX_INLINE inline bool skip_by_16(const Char*& at, const Char* end, const basic_input<Char>& text) {
  for (; end - at >= 16; at += 16) [[likely]] {
    if (const uint64 failing = failing_at<Test>(at); failing != 0) [[likely]] {
      return at += first_in(failing), true;
    }
  }
  if (end - text.data < 16 || at == end) return false;
  // Fewer than 16 bytes are left, so this loads the text's last 16 and shifts out those before `at`. That is
  // common in a short text, such as one line.
  const uint64 failing = failing_at<Test>(end - 16) >> bytes_16::mask_bits * (16 - (end - at));
  at = failing == 0 ? end : at + first_in(failing);
  return true;
}

// Those of the 16 places from `at` on where the loop's pair of bytes stands or, for ascii_pair, a unit
// outside ASCII.
template <loop_code Loop, class Char>
CTLEX_INLINE inline bytes_16 pairs_at(const Char* at) {
  bytes_16 text = bytes_16::load(at);
  bytes_16 pairs = text.equals(Loop.pair[0]) & bytes_16::load(at + 1).equals(Loop.pair[1]);
  if constexpr (Loop.by == loop_code::method::ascii_pair) return pairs | text.within(0x80, 0x7F);
  return pairs;
}

// Moves `at` to the first such place. Returns false if there is none until near the end.
template <loop_code Loop, class Char>
CTLEX_INLINE inline bool skip_to_pair(const Char*& at, const Char* end) {
  for (; end - at > 32; at += 32) [[likely]] {
    CTLEX_COUNT(steps);
    const bytes_16 low = pairs_at<Loop>(at);
    const bytes_16 high = pairs_at<Loop>(at + 16);
    if ((low | high).mask() == 0) continue;
    if constexpr (bytes_16::mask_bits == 1) {
      at += first_in(low.mask() | high.mask() << 16);
    } else {
      at += low.mask() != 0 ? first_in(low.mask()) : 16 + first_in(high.mask());
    }
    return true;
  }
  return false;
}

#endif

// Without vectors: checks for the end only once in eight bytes. Returns false if the loop has not ended when
// fewer are left.
template <byte_test Test, class Char>
CTLEX_INLINE inline bool skip_by_8(const Char*& at, const Char* end, const uint8* byte_tables) {
  for (; end - at >= 8; at += 8) [[likely]] {
#if CTLEX_GNU
#pragma GCC unroll 8
#endif
    for (int index = 0; index < 8; ++index) {
      if (!passes<Test>(at[index], byte_tables)) return at += index, true;
    }
  }
  return false;
}

// Returns the first byte that leaves the loop, or `end`.
template <loop_code Loop, class Char>
CTLEX_INLINE inline const Char* skip_loop(const Char* at, const Char* end,
                                          [[maybe_unused]] const basic_input<Char>& text,
                                          const uint8* byte_tables) {
  using method = loop_code::method;
  if constexpr (Loop.by == method::byte_then_vector) {
    if (at == end || !passes<Loop.stays>(*at, byte_tables)) return at;
  }
  if constexpr (Loop.by == method::unrolled) {
    if (skip_by_8<Loop.stays>(at, end, byte_tables)) return at;
  }
#if CTLEX_VECTORS
  if constexpr (Loop.by >= method::pair) {
    if (skip_to_pair<Loop>(at, end)) return at;
  }
  if constexpr (Loop.by >= method::vector) {
    if (skip_by_16<Loop.all_stay>(at, end, text)) return at;
  }
#endif
  while (at != end && passes<Loop.stays>(*at, byte_tables)) ++at;
  return at;
}

}  // namespace ctlex::detail
