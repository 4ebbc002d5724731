// For find_all where the matches are short and close together, as the words of a text are.
//
// There the processor mispredicts where each run of the DFA ends, and that takes longer than the run. So a
// *batch* reads a stretch of text through the restart table, with no branch on the state, and only marks
// where runs start and end. For `[a-z]+` on "ab, c." the marks are 0, 2, 4 and 5.
//
// Where a run is unknown, the searcher finds the match in its usual way. The later runs are still right for
// the places at which they start.
#pragma once

#include "ctlex/detail/base/inline_vec.hpp"
#include "ctlex/detail/search/span.hpp"
#include "ctlex/detail/search/strategy.hpp"

namespace ctlex::detail {

class run_batch {
 public:
  CTLEX_INLINE constexpr run_batch() = default;
  // A copy starts empty.
  CTLEX_INLINE constexpr run_batch(const run_batch& /*other*/) : run_batch() {}
  CTLEX_INLINE constexpr run_batch& operator=(const run_batch& /*other*/) {  // NOLINT(cert-oop54-cpp)
    marks_.size = next_ = ready_ = 0;
    return *this;
  }

  // Whether take() gives the match after the last one that it gave.
  CTLEX_INLINE constexpr bool has_next() const { return next_ < ready_ && marks_.data[next_ + 1].is_match; }

  CTLEX_INLINE constexpr span_found take() {
    CTLEX_COUNT(by_batches);
    next_ += 2;
    return {base_ + marks_.data[next_ - 2].at, base_ + marks_.data[next_ - 1].at};
  }

  // Whether take() gives the first match from `at` on. It makes a new batch if that seems worth while.
  template <layout Layout, class Char>
  CTLEX_INLINE bool catch_up(const tables<Layout>& table, const search_plan& restarts, basic_input<Char> text,
                             std::size_t at) {
    return (marks_.size > 0 || ++searches_ == sample) && go_to(table, restarts, text, at);
  }

 private:
  template <layout Layout, class Char>
  CTLEX_OUTLINE bool go_to(const tables<Layout>& table, const search_plan& restarts, basic_input<Char> text,
                           std::size_t at) {
    for (; next_ < marks_.size && base_ + marks_.data[next_].at < at; next_ += 2) ++missed_;
    if (next_ == marks_.size && is_worth_while(at, table.has_symbols()) &&
        text.size - at > stretch + longest_character<Char>) {
      const int behind = Layout.has_anchors ? table.column_behind(text, at) : 0;
      fill<Layout.has_symbols>(restarts, table.characters, text.data + at,
                               static_cast<std::size_t>(behind) * static_cast<std::size_t>(restarts.width));
    }
    const bool is_between_runs = next_ == 0 || base_ + marks_.data[next_ - 1].at <= at;
    ready_ = is_between_runs ? marks_.size : 0;
    if (has_next()) return true;
    ready_ = 0;
    return false;
  }

  // These are guesses, made on words and on the tokens of programs.
  static constexpr std::size_t stretch = 240;
  static constexpr int least_on_bytes = 36;      // of the matches in a stretch
  static constexpr int least_on_characters = 8;  // outside ASCII they are longer, and direct code is slower
  static constexpr int sample = 32;              // the searches by which to judge a text

  static constexpr int most_marks = 2 * stretch + restart_cell::spare_mark + 2;

  // The start of a run, or its end.
  struct mark {
    uint8 at;  // from base_
    bool is_match;
  };

  // If it is, the batch is now empty and begins at `at`.
  CTLEX_INLINE bool is_worth_while(std::size_t at, bool has_symbols) {
    const int least_matches = has_symbols ? least_on_characters : least_on_bytes;
    const bool pays = marks_.size > 0
                          ? marks_.size / 2 - missed_ >= least_matches
                          : (at - base_) * static_cast<std::size_t>(least_matches) <= sample * stretch;
    marks_.size = next_ = missed_ = searches_ = 0;
    base_ = at;
    return pays;
  }

  // The marks are written at every step, and kept by moving past them.
  template <bool MayDecode, class Char>
  CTLEX_TAGGED void fill(const search_plan& restarts, const symbol_map& map, const Char* text,
                         std::size_t row) {
    const search_plan table = restarts;  // copies, which no mark can alias
    const symbol_map characters = map;
    marks_.reserve(most_marks);
    mark* out = marks_.data;
    const auto step = [&](std::size_t at, int symbol) {
      CTLEX_COUNT(steps);
      const std::size_t column = table.column_of[symbol];
      const uint16* nexts = table.nexts + column;
      keep_in_register(nexts);  // or the compiler may add the row first, for which each step would wait
      const restart_cell& cell = table.cells[column + row];
      row = nexts[row];
      mark* const written = out + cell.mark;
      out += cell.given;
      written[0] = {static_cast<uint8>(at), cell.is_match};
      written[1].at = static_cast<uint8>(at);
    };
    const unsigned least_decoded = !MayDecode || characters.value_count == 0 ? 0x100 : 0x80;
    for (std::size_t at = 0; at < stretch;) {
      for (; at < stretch && as_byte(text[at]) < least_decoded; ++at) step(at, as_byte(text[at]));
      while (MayDecode && at < stretch && as_byte(text[at]) >= least_decoded) {
        const text_character next = characters.read_outside_ascii(text + at, longest_character<Char>);
        step(at, next.symbols);
        at += next.length;
      }
    }
    marks_.size = static_cast<int>(out - marks_.data);
  }

  run_time_array<mark, most_marks> marks_;
  int next_ = 0;   // the mark at which the next run starts
  int ready_ = 0;  // has_next() looks no further
  int missed_ = 0;
  int searches_ = 0;
  std::size_t base_ = 0;
};

}  // namespace ctlex::detail
