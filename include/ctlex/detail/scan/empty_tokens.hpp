// Stops an endless series of empty tokens, as when a rule with .allow_empty() in mode A enters B, and one in
// B enters A.
//
// At one place in the text, the mode alone decides which rule matches. So an empty token may not lead back to
// a mode in which one was already taken there. It may pop only if no empty token has pushed there. Such a pop
// undoes a push from earlier in the text, and those run out, so the log starts afresh after it.
#pragma once

#include "ctlex/detail/tables/format.hpp"

namespace ctlex::detail {

// What the empty tokens at one place have done.
struct empty_token_trail {
  byte_set left_modes{};  // their indices
  bool has_pushed = false;

  friend constexpr bool operator==(const empty_token_trail&, const empty_token_trail&) = default;
};

template <bool HasEmptyTokens>
class empty_token_log {
 public:
  CTLEX_INLINE constexpr empty_token_log() = default;

  CTLEX_INLINE constexpr void clear() { place_ = nowhere; }

  CTLEX_INLINE constexpr empty_token_trail empty_tokens_at(std::size_t place) const {
    return place == place_ ? trail_ : empty_token_trail{};
  }
  CTLEX_INLINE constexpr void resume_empty_tokens(std::size_t place, const empty_token_trail& trail) {
    place_ = place;
    trail_ = trail;
  }

  // The first `count` bytes of the text are gone.
  CTLEX_INLINE constexpr void drop(std::size_t count) {
    place_ = place_ == nowhere || place_ < count ? nowhere : place_ - count;
  }

  // Whether an empty token at `place` may do the actions `what`, from mode `from` towards `target`. If so, it
  // is logged as done.
  CTLEX_INLINE constexpr bool admits(std::size_t place, int from, unsigned what, int target) {
    if (place != place_) resume_empty_tokens(place, {});
    if ((what & action::restore) != 0) {
      if (trail_.has_pushed) return false;
      trail_ = {};
      return true;
    }
    if (target == from || trail_.left_modes.has(target)) return false;
    trail_.left_modes.words[from >> 6] |= uint64{1} << (from & 63);
    trail_.has_pushed = trail_.has_pushed || (what & action::save) != 0;
    return true;
  }

 private:
  static constexpr std::size_t nowhere = ~std::size_t{0};

  std::size_t place_ = nowhere;
  empty_token_trail trail_;
};

template <>
struct empty_token_log<false> {
  CTLEX_INLINE static constexpr bool admits(std::size_t /*place*/, int /*from*/, unsigned /*what*/,
                                            int /*target*/) {
    return false;
  }
  CTLEX_INLINE static constexpr void clear() {}
  CTLEX_INLINE static constexpr empty_token_trail empty_tokens_at(std::size_t /*place*/) { return {}; }
  CTLEX_INLINE static constexpr void resume_empty_tokens(std::size_t /*place*/,
                                                         const empty_token_trail& /*trail*/) {}
  CTLEX_INLINE static constexpr void drop(std::size_t /*count*/) {}
};

}  // namespace ctlex::detail
