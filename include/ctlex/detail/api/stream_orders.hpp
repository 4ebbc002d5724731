// An order is what a stream's user asks for after a token: a change of mode, or take() of some bytes as the
// next token.
//
// An order acts from the end of the last token given. By then the scanner may be further on: it may have
// passed skipped text that changed the mode. So that place and its modes are kept here, an order changes
// them, and the scanner starts again from them.
#pragma once

#include <cstddef>

#include "ctlex/detail/scan/modes.hpp"

namespace ctlex::detail {

template <layout Layout, class Kind>
struct stream_orders {
  std::size_t place = 0;     // the end of the last token given, from the start of the stream
  bool are_waiting = false;  // an order has been given, and the scanner has not yet gone back to `place`
  bool is_taking = false;
  std::size_t length = 0;  // of the token to take
  Kind kind{};
  mode_stack<Layout> modes;

  CTLEX_INLINE stream_orders() = default;

  // Whether `modes` is current. If no skipped text can change the modes, the scanner still has them, so they
  // are copied only for an order and not at each token.
  CTLEX_INLINE bool has_modes() const { return Layout.skips_change_mode || are_waiting; }

  CTLEX_INLINE void begin(const mode_stack<Layout>& scanners) {
    if (!has_modes()) modes.copy_from(scanners);
    are_waiting = true;
  }

  CTLEX_INLINE void clear() {
    place = 0;
    are_waiting = is_taking = false;
    modes.copy_from(mode_stack<Layout>(copying::never));
  }
};

}  // namespace ctlex::detail
