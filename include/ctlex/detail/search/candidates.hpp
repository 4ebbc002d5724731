// The places where a match of a regex may start, found 64 bytes at a time. `prefilter` in tables/format.hpp
// explains probes and required bytes.
#pragma once

#include "ctlex/detail/scan/simd/dispatch.hpp"

namespace ctlex::detail {

#if CTLEX_AVX2 || CTLEX_NEON

// The window at `base`, with a bit for each of its places where all the probes pass.
struct probed_window {
  std::size_t base;
  uint64 passing;
};

// Finds the first window from `at` on in which some place passes.
struct prefilter_job {
  const prefilter& plan;
  input text;
  std::size_t at;

  template <class Window>
  CTLEX_INLINE probed_window run() const {
    const auto furthest =
        static_cast<std::size_t>(larger(plan.offsets[0], larger(plan.offsets[1], plan.offsets[2])));
    for (std::size_t base = at; base + furthest < text.size; base += window_size) {
      CTLEX_COUNT(steps);
      uint64 found = probe<Window>(0, base) & probe<Window>(1, base) & probe<Window>(2, base);
      if (const std::size_t left = text.size - furthest - base; left < window_size)
        found &= (uint64{1} << left) - 1;
      if (found != 0) return {base, found};
    }
    return {text.size, 0};
  }

 private:
  template <class Window>
  CTLEX_INLINE uint64 probe(int index, std::size_t base) const {
    base += static_cast<std::size_t>(plan.offsets[index]);
    const char* bytes = text.data + base;
    char padded[window_size];
    if (const std::size_t left = text.size - base; left < window_size) [[unlikely]] {
      // The asm keeps this from becoming a call of memcpy, around which no vector could stay in a register.
      for (std::size_t offset = 0; offset < window_size; ++offset) {
        padded[offset] = offset < left ? bytes[offset] : '\0';
        __asm__("" : "+r"(offset));
      }
      bytes = padded;
    }
    return Window(bytes).mask(plan.probes[index]);
  }
};

#endif

// It remembers the last window that it probed, so it serves one text, and `at` must not decrease between
// calls.
template <layout Layout>
class candidate_finder {
 public:
  CTLEX_INLINE constexpr candidate_finder() = default;

  // The first place from `at` on where a match may start; past the text's size if there is none.
  CTLEX_INLINE constexpr std::size_t next([[maybe_unused]] const tables<Layout>& table,
                                          [[maybe_unused]] input text, std::size_t at) {
#if CTLEX_AVX2 || CTLEX_NEON
    if constexpr (Layout.has_prefilter) {
      if (at_compile_time() || table.search == nullptr || table.search->is_trivial) return at;
      if (!table.search->has_required_byte) return next_passing(table, text, at);
      if (at < past_required_byte_) return at;
      std::size_t place = next_passing(table, text, at);
      past_required_byte_ = place + 1;
      while (place > at && place <= text.size && table.search->approach.has(as_byte(text.data[place - 1])))
        --place;
      return place;
    }
#endif
    return at;
  }

  // Probes are bytes of UTF-8, so in a wide text every place is tried.
  template <wide_character Char>
  CTLEX_INLINE static constexpr std::size_t next(const tables<Layout>& /*table*/, basic_input<Char> /*text*/,
                                                 std::size_t at) {
    return at;
  }

 private:
#if CTLEX_AVX2 || CTLEX_NEON
  CTLEX_INLINE std::size_t next_passing(const tables<Layout>& table, input text, std::size_t at) {
    if (at < probed_end_) {
      CTLEX_ASSERT(probed_end_ >= window_size);
      const std::size_t base = probed_end_ - window_size;
      const uint64 rest = at > base ? passing_ & all_bits << (at - base) : passing_;
      if (rest != 0) return base + static_cast<std::size_t>(lowest_bit(rest));
      at = probed_end_;
    }
    const prefilter_job job{*table.search, text, at};
#if CTLEX_AVX2
    if (!has_avx2()) return at;  // SSE2 cannot test any set of bytes
    const probed_window found = run_with_avx2(job);
#else
    const probed_window found = run_with_plain_vectors(job);
#endif
    if (found.passing == 0) return text.size + 1;
    probed_end_ = found.base + window_size;
    passing_ = found.passing;
    return found.base + static_cast<std::size_t>(lowest_bit(passing_));
  }
#endif

  std::size_t probed_end_ = 0;  // of the last window probed
  uint64 passing_ = 0;
  std::size_t past_required_byte_ = 0;
};

}  // namespace ctlex::detail
