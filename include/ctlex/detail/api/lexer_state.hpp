// A lexer's `state`: all that a cursor needs, besides a text and an offset, to go on from where another was.
#pragma once

#include <cstddef>
#include <string_view>  // for std::hash, at less cost than <functional>

#include "ctlex/detail/base/vec.hpp"
#include "ctlex/detail/scan/modes.hpp"

namespace ctlex::detail {

// Room for a template's saved modes. The part that is not in use stays 0.
template <int Depth>
struct saved_modes {
  int values[static_cast<unsigned>(larger(Depth, 1))]{};

  CTLEX_INLINE constexpr int* room_for([[maybe_unused]] int depth) {
    return CTLEX_ASSERT(depth <= Depth), values;
  }
  CTLEX_INLINE constexpr const int* data() const { return values; }
  friend constexpr bool operator==(const saved_modes&, const saved_modes&) = default;
};

template <class Mode, class Saved>
class lexer_state {
 public:
  /// The state at the start of a text.
  constexpr lexer_state() = default;

  /// The mode in which the next token is read.
  CTLEX_PUBLIC constexpr Mode mode() const { return static_cast<Mode>(mode_); }
  /// The number of open pushes.
  CTLEX_PUBLIC constexpr std::size_t depth() const { return static_cast<std::size_t>(depth_); }

  /// Equal states give the same tokens on the same text.
  friend constexpr bool operator==(const lexer_state&, const lexer_state&) = default;

 private:
  template <class, class, class, class>
  friend class cursor_base;
  friend std::hash<lexer_state>;

  template <layout Layout>
  CTLEX_TAGGED constexpr lexer_state(const mode_stack<Layout>& modes, std::size_t place)
      : mode_(modes.value()),
        depth_(modes.depth()),
        saved_count_(Layout.has_modes ? depth_ : 0),
        has_reported_open_push_(modes.has_reported_open_push()),
        empty_tokens_(modes.empty_tokens_at(place)) {
    copy_items(saved_.room_for(saved_count_), modes.saved(), saved_count_);
  }

  // `modes` are those of a text's start.
  template <layout Layout>
  CTLEX_TAGGED constexpr void restore(mode_stack<Layout>& modes, const tables<Layout>& table,
                                      std::size_t place, bool is_at_end) const {
    const auto mode_at = [&](int level) { return level < saved_count_ ? saved_.data()[level] : mode_; };
    modes.set(table, mode_at(0));
    for (int level = 1; level <= depth_; ++level) modes.push(table, mode_at(level));
    if (has_reported_open_push_ && is_at_end) modes.report_open_push();
    modes.resume_empty_tokens(place, empty_tokens_);
  }

  CTLEX_TAGGED constexpr std::size_t hash() const {
    uint64 sum = (static_cast<uint64>(depth_) << 32 | static_cast<uint32>(mode_)) * hash_factor_b;
    for (int level = 0; level < saved_count_; ++level)
      sum = (sum + static_cast<uint32>(saved_.data()[level])) * hash_factor_b;
    return static_cast<std::size_t>(sum ^ sum >> 32);
  }

  int mode_ = 0;
  int depth_ = 0;
  int saved_count_ = 0;  // none without modes, where only the depth counts
  bool has_reported_open_push_ = false;
  empty_token_trail empty_tokens_;
  Saved saved_;
};

}  // namespace ctlex::detail

template <class Mode, class Saved>
struct std::hash<ctlex::detail::lexer_state<Mode, Saved>> {
  constexpr std::size_t operator()(const ctlex::detail::lexer_state<Mode, Saved>& state) const noexcept {
    return state.hash();
  }
};
