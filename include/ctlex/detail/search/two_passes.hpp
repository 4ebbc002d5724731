// Runs the two DFAs of pass_tables.hpp.
#pragma once

#include "ctlex/detail/search/span.hpp"
#include "ctlex/detail/search/strategy.hpp"

namespace ctlex::detail {

struct pass_result {
  span_found match;
  std::size_t reached;  // how far it read. Without a match, the first start that it has not ruled out
};

template <class Char, bool MayDecode>
class two_passes {
 public:
  CTLEX_INLINE two_passes(const search_plan& plan, const symbol_map& characters, basic_input<Char> text)
      : plan_(plan), characters_(characters), text_(text) {}

  // The leftmost match from `at` on. It gives up past `last_start` once no run is alive. If any match will
  // do, it stops at the first, and does not look for its start.
  CTLEX_OUTLINE pass_result search(std::size_t at, std::size_t last_start, bool any_will_do) const {
    const std::size_t from = at;
    const uint16* const nexts = plan_.nexts;
    const uint8* const column_of = plan_.column_of;
    const basic_input<Char> text = text_;
    const auto idle_end = static_cast<std::size_t>(plan_.idle_end);
    std::size_t end = span_found::nowhere;
    std::size_t row = nexts[at == 0 ? edge() : column_of[read_before(at).symbols]];
    for (bool is_over = false; !is_over;) {
      if (at > last_start && row < idle_end) [[unlikely]] {
        return {{}, at};
      }
      CTLEX_COUNT(steps);
      std::size_t length = 1;
      const uint16* column = nexts + edge();
      if (at < text.size) [[likely]] {
        const text_character next = read(text, at);
        column = nexts + column_of[next.symbols];
        length = next.length;
      } else {
        is_over = true;
      }
      keep_in_register(column);  // or the compiler may add the row first, for which each step would wait
      row = column[row];
      if (row > pass_cell::row) [[unlikely]] {
        if ((row & pass_cell::has_match) != 0) end = at;
        if (any_will_do || (row & pass_cell::is_dead) != 0) break;
        row &= pass_cell::row;
      }
      at += length;
    }
    if (end == span_found::nowhere) return {{}, at};
    return {{any_will_do ? from : start_of_match(from, end), end}, at};
  }

 private:
  CTLEX_INLINE std::size_t edge() const { return static_cast<std::size_t>(plan_.width - 1); }

  CTLEX_INLINE text_character read(basic_input<Char> text, std::size_t at) const {
    if (!MayDecode || is_ascii(text.data[at]) || characters_.value_count == 0) [[likely]] {
      return {as_byte(text.data[at]), 1};
    }
    return characters_.read_outside_ascii(text.data + at, text.size - at);
  }

  CTLEX_INLINE text_character read_before(std::size_t at) const {
    const basic_input<Char> before{text_.data, at};
    if (!MayDecode || is_ascii(text_.data[at - 1]) || characters_.value_count == 0)
      return {as_byte(text_.data[at - 1]), 1};
    return characters_.read(before, character_start(before, at - 1));
  }

  CTLEX_INLINE std::size_t start_of_match(std::size_t from, std::size_t end) const {
    const std::size_t first_column =
        end == text_.size
            ? edge()
            : plan_.column_of[MayDecode ? characters_.symbol_at(text_, end) : as_byte(text_.data[end])];
    std::size_t row = (plan_.nexts + plan_.backward)[first_column];
    std::size_t start = span_found::nowhere;
    for (std::size_t at = end;; row &= pass_cell::row) {
      CTLEX_COUNT(steps);
      const text_character previous = at == 0 ? text_character{0, 0} : read_before(at);
      row = plan_.nexts[row + (at == 0 ? edge() : plan_.column_of[previous.symbols])];
      if ((row & pass_cell::has_match) != 0) start = at;
      if (at <= from || (row & pass_cell::is_dead) != 0) break;
      at -= previous.length;
    }
    CTLEX_ASSERT(start >= from && start < end);
    return start;
  }

  const search_plan& plan_;
  const symbol_map& characters_;
  basic_input<Char> text_;
};

}  // namespace ctlex::detail
