// The places where a match of a regex may start: those that have a needle (tables/prefilter.hpp) at the right
// distance. Vector code tests three bytes of the needles at 64 places at once, and plain code checks the
// rest.
#pragma once

#include <string_view>

#include "ctlex/detail/scan/simd/dispatch.hpp"
#include "ctlex/detail/search/span.hpp"

namespace ctlex::detail {

// Of the 64 places from `base` on, a bit for each that has a needle. With none, no later place has one
// either.
struct needles_found {
  std::size_t base;
  uint64 places;
};

// Finds the first needles from `at` on. There is room for the shortest at `at`.
struct needle_search {
  const prefilter& plan;
  input text;
  std::size_t at;

  CTLEX_INLINE std::size_t end() const { return text.size + 1 - static_cast<std::size_t>(plan.shortest); }

  CTLEX_INLINE bool has_needle(std::size_t place) const {
    CTLEX_COUNT(steps);
    const auto length = static_cast<int>(smaller(text.size - place, static_cast<std::size_t>(plan.longest)));
    unsigned needles = 0xFF;
    for (int offset = 0; offset < length; ++offset)
      needles &= plan.allowing(offset, as_byte((text.data + place)[offset]));
    return needles != 0;
  }

  // It gives one place at a time, and leaves the later ones unknown.
  CTLEX_INLINE std::size_t first_without_vectors() const {
    const prefilter::comparison rarest = plan.comparisons[0][0];
    const char* const probed = text.data + plan.probes[0];
    for (std::size_t place = at, last = end(); place < last; ++place) {
      if (plan.needle_count == 1 && rarest.ignored == 0 && last - place >= 16) {
        const char* const found =
            std::char_traits<char>::find(probed + place, last - place, static_cast<char>(rarest.value));
        if (found == nullptr) break;
        place = static_cast<std::size_t>(found - probed);
      }
      const unsigned needles = plan.allowing(plan.probes[0], as_byte(probed[place])) &
                               plan.allowing(plan.probes[1], as_byte((text.data + place)[plan.probes[1]]));
      if (needles != 0 && has_needle(place)) return place;
    }
    return text.size;
  }

#if CTLEX_VECTORS
  static constexpr std::size_t least_for_vectors = 16;
  static constexpr std::size_t reach = window_size + prefilter::longest_needle - 1;  // of one test

  // For one needle in a line of text, where a window would cost more to fill than to test. There are at least
  // 16 places.
  CTLEX_INLINE std::size_t first_in_short_text() const {
    constexpr uint64 first_bits = bytes_16::all / ((1 << bytes_16::mask_bits) - 1);  // one for each byte
    for (std::size_t place = at, last = end(); place < last; place += 16) {
      const std::size_t base = smaller(place, last - 16);
      const uint64 passing = (compared(base, 0) & compared(base, 1) & compared(base, 2)).mask() >>
                             (place - base) * bytes_16::mask_bits;
      for (uint64 rest = passing & first_bits; rest != 0; rest &= rest - 1) {
        if (const std::size_t found = place + lowest_offset(rest) / bytes_16::mask_bits; has_needle(found))
          return found;
      }
    }
    return text.size;
  }

  template <class Window>
  CTLEX_INLINE needles_found run() const {
    return plan.compares ? search<Window, true>() : search<Window, false>();
  }

 private:
  CTLEX_INLINE bytes_16 compared(std::size_t base, int probe) const {
    const prefilter::comparison test = plan.comparisons[0][probe];
    return (bytes_16::load(text.data + base + plan.probes[probe]) | bytes_16::repeat(test.ignored))
        .equals(test.value);
  }

  template <class Window, bool Compares>
  CTLEX_INLINE needles_found search() const {
    std::size_t base = at;
    for (; base + reach <= text.size; base += window_size) {
      if (const uint64 passing = probe<Window, Compares>(text.data + base); passing != 0) [[unlikely]] {
        if (const uint64 places = checked<Window>(base, passing); places != 0) return {base, places};
      }
    }
    // Five loads that overlap fetch the rest, or a short text, with no loop and no call.
    char rest[16 + 2 * window_size + 16]{};
    const std::size_t first = smaller(base, text.size - least_for_vectors);
    for (std::size_t part = 0; part < 5; ++part) {
      const std::size_t offset = smaller(16 * part, text.size - 16 - first);
      bytes_16::load(text.data + first + offset).store(rest + offset);
    }
    for (const std::size_t last = end(); base < last; base += window_size) {
      const uint64 inside = last - base >= window_size ? all_bits : (uint64{1} << (last - base)) - 1;
      const uint64 places = checked<Window>(base, probe<Window, Compares>(rest + (base - first)) & inside);
      if (places != 0) return {base, places};
    }
    return {text.size, 0};
  }

  template <class Window, bool Compares>
  CTLEX_INLINE uint64 probe(const char* window) const {
    CTLEX_COUNT(steps);
    return Compares ? Window::compare_probes(plan, window) : Window::look_up_probes(plan, window);
  }

  // The probes cover a short needle, unless they are SSE2's. If such a needle is all over the text, it is not
  // worth checking the longer ones.
  template <class Window>
  CTLEX_INLINE uint64 checked(std::size_t base, uint64 passing) const {
    const bool is_coarse = CTLEX_SSE2 && std::is_same_v<Window, plain_window>;
    const int length = plan.passing >= prefilter::dense ? plan.shortest : plan.longest;
    return passing == 0 || (!is_coarse && length <= prefilter::probe_count)
               ? passing
               : with_needles(plan, text, base, passing);
  }

  // One copy serves all the loops above, which saves the compiler much work.
  CTLEX_OUTLINE static uint64 with_needles(const prefilter& plan, input text, std::size_t base,
                                           uint64 passing) {
    for (uint64 rest = passing; rest != 0; rest &= rest - 1) {
      if (!needle_search{plan, text, base}.has_needle(base + lowest_offset(rest)))
        passing ^= rest & (0 - rest);
    }
    return passing;
  }
#endif
};

// For strategy::hashed: the first place from `at` on whose characters have the hash of a match's beginning.
// Past the text's size if there is none. `at` is at the start of a character.
template <layout Layout, class Char>
CTLEX_OUTLINE constexpr std::size_t next_hashed_start(const tables<Layout>& table, basic_input<Char> text,
                                                      std::size_t at) {
  const prefix_filter filter = table.prefixes;
  const uint8* const classes = table.classes;
  const bool has_symbols = table.has_symbols();
  uint64 key = 0;
  for (std::size_t count = 1; at < text.size; ++count) {
    CTLEX_COUNT(steps);
    text_character next{as_byte(text.data[at]), 1};
    if (has_symbols && next.symbols >= 0x80) {
      next = table.characters.read_outside_ascii(text.data + at, text.size - at);
      next.symbols = column_index_of(next.symbols);
    }
    key = key << 8 | classes[next.symbols];
    at += next.length;
    const uint64 bit = prefix_filter::hash(key, filter.length) >> filter.shift;
    if ((filter.bits[bit / 64] >> bit % 64 & 1) == 0 || count < filter.length) [[likely]] {
      continue;
    }
    for (int back = 0; back < filter.length; ++back)
      at = has_symbols ? character_start(text, at - 1) : at - 1;
    return at;
  }
  return text.size + 1;
}

// It remembers the last needles that it found, so it serves one text, and `at` must not decrease between
// calls.
class candidate_finder {
 public:
  std::size_t last_start = 0;  // after next(): the places up to this one are candidates too

  CTLEX_INLINE constexpr candidate_finder() = default;

  // Needles are bytes of UTF-8, so in a wide text every place is a candidate.
  template <class Char>
  CTLEX_INLINE static constexpr bool is_useful(const prefilter* plan) {
    return !wide_character<Char> && !at_compile_time() && plan != nullptr && plan->needle_count > 0;
  }

  // The first place from `at` on where a match may start; past the text's size if there is none. With
  // symbols, `at` and the result are at the starts of characters.
  template <class Char>
  CTLEX_INLINE constexpr std::size_t next(const prefilter* plan, [[maybe_unused]] bool has_symbols,
                                          basic_input<Char> text, std::size_t at) {
    if constexpr (!wide_character<Char>) {
      if (is_useful<Char>(plan)) return at < next_unknown_ ? at : find(*plan, has_symbols, text, at);
    }
    last_start = text.size;
    return at;
  }

  // What next() would give, if a look at the last window tells that. Otherwise nowhere.
  CTLEX_INLINE std::size_t known(std::size_t at) const {
    const std::size_t offset = at - first_start_;
    const uint64 rest = offset < 64 ? starts_ >> offset : 0;
    return rest != 0 ? at + lowest_offset(rest) : span_found::nowhere;
  }

 private:
  CTLEX_INLINE std::size_t find(const prefilter& plan, bool has_symbols, input text, std::size_t at) {
    const auto nearest = static_cast<std::size_t>(plan.nearest);
    if (at > text.size || text.size - at < static_cast<std::size_t>(plan.shortest_match))
      return text.size + 1;
    const std::size_t needle = next_needle(plan, text, at + nearest);
    if (needle == text.size) return text.size + 1;
    std::size_t start = last_start = needle - nearest;
    next_unknown_ = start + 1;
    if (!plan.is_at_one_distance()) start = earliest_start(plan, text, at, start);
    return has_symbols && is_continuation(text.data[start]) ? character_start(text, start) : start;
  }

  // Goes back from a needle's last start, so that the walks of two needles never overlap. `left` counts down
  // the bytes that are not repeated ones.
  CTLEX_INLINE static std::size_t earliest_start(const prefilter& plan, input text, std::size_t at,
                                                 std::size_t start) {
    for (int left = plan.has_repeated ? plan.farthest : plan.farthest - plan.nearest; start > at; --start) {
      CTLEX_COUNT(steps);
      const unsigned char before = as_byte(text.data[start - 1]);
      if (!plan.repeated.has(before) && (--left < 0 || !plan.approach.has(before))) break;
    }
    return start;
  }

  // The text's size if there is none.
  CTLEX_INLINE std::size_t next_needle(const prefilter& plan, input text, std::size_t at) {
    if (CTLEX_VECTORS && at < probed_end_) {
      const std::size_t base = probed_end_ - window_size;
      const uint64 rest = at > base ? places_ & all_bits << (at - base) : places_;
      if (rest != 0) return base + lowest_offset(rest);
      at = probed_end_;
    }
    if (at + static_cast<std::size_t>(plan.shortest) > text.size) return text.size;
    const needle_search job{plan, text, at};
#if CTLEX_VECTORS
    if (plan.compares && text.size < 2 * window_size)
      return job.end() >= 16 ? job.first_in_short_text() : job.first_without_vectors();
    if (text.size >= needle_search::least_for_vectors) {
      const needles_found found = run_vectorized(job);
      if (found.places == 0) return text.size;
      probed_end_ = found.base + window_size;
      places_ = found.places;
      starts_ = plan.is_at_one_distance() ? places_ : 0;
      first_start_ = found.base - static_cast<std::size_t>(plan.nearest);
      return found.base + lowest_offset(places_);
    }
#endif
    return job.first_without_vectors();
  }

  std::size_t next_unknown_ = 0;  // one past last_start, once there is one
  std::size_t probed_end_ = 0;
  uint64 places_ = 0;            // in the window before probed_end_
  uint64 starts_ = 0;            // places_, if each needle leaves one start to try; else 0
  std::size_t first_start_ = 0;  // the one that its first bit stands for
};

}  // namespace ctlex::detail
