// Stops an endless series of empty tokens, as when a rule with .allow_empty() in mode A enters B, and one in
// B enters A.
//
// At one place in the text, the mode alone decides which rule matches. So an empty token may not lead back to
// a mode in which one was already taken there. It may pop only if no empty token has pushed there. Such a pop
// undoes a push from earlier in the text, and those run out, so the log starts afresh after it.
#pragma once

#include "ctlex/detail/tables/format.hpp"

namespace ctlex::detail {

template <bool HasEmptyTokens>
class empty_token_log {
 public:
  CTLEX_INLINE constexpr empty_token_log() = default;

  CTLEX_INLINE constexpr void clear() { place_ = nowhere; }

  // The first `count` bytes of the text are gone.
  CTLEX_INLINE constexpr void drop(std::size_t count) {
    place_ = place_ == nowhere || place_ < count ? nowhere : place_ - count;
  }

  // Whether an empty token at `place` may do the actions `what`, from mode `from` towards `target`. If so, it
  // is logged as done.
  CTLEX_INLINE constexpr bool admits(std::size_t place, int from, unsigned what, int target) {
    if (place != place_) begin_at(place);
    if ((what & action::restore) != 0) {
      if (has_pushed_) return false;
      begin_at(place);
      return true;
    }
    if (target == from || modes_.has(target)) return false;
    modes_.words[from >> 6] |= uint64{1} << (from & 63);
    has_pushed_ = has_pushed_ || (what & action::save) != 0;
    return true;
  }

 private:
  static constexpr std::size_t nowhere = ~std::size_t{0};

  CTLEX_INLINE constexpr void begin_at(std::size_t place) {
    place_ = place;
    modes_ = {};
    has_pushed_ = false;
  }

  std::size_t place_ = nowhere;
  byte_set modes_{};  // the indices of the modes that empty tokens have left at place_
  bool has_pushed_ = false;
};

template <>
struct empty_token_log<false> {
  CTLEX_INLINE static constexpr bool admits(std::size_t /*place*/, int /*from*/, unsigned /*what*/,
                                            int /*target*/) {
    return false;
  }
  CTLEX_INLINE static constexpr void clear() {}
  CTLEX_INLINE static constexpr void drop(std::size_t /*count*/) {}
};

}  // namespace ctlex::detail
