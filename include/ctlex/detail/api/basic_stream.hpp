// The implementation of ctlex::stream: the scanner, and a buffer of the bytes that it may still need.
#pragma once

#include <cstddef>
#include <cstdio>
#include <stdexcept>

#include "ctlex/detail/api/lexer_ref.hpp"
#include "ctlex/detail/api/stream_orders.hpp"
#include "ctlex/detail/api/tokens.hpp"
#include "ctlex/detail/base/byte_buffer.hpp"
#include "ctlex/detail/base/raise.hpp"
#include "ctlex/detail/scan/unfinished_text.hpp"

namespace ctlex::detail {

template <layout Layout, class Kind>
struct stream_progress {
  std::size_t origin = 0;    // the offset of the buffer's first byte
  std::size_t position = 0;  // of the scanner, from there
  stream_orders<Layout, Kind> orders;
  table_scanner<Layout, char, false> scanner;
  unfinished_text<Layout> source;

  CTLEX_INLINE stream_progress() = default;
};

// A running call of feed() or finish(). It lies on the stack, because the user's function may assign to the
// stream, move from it or destroy it. The call is then *abandoned*, and must return without touching the
// stream.
struct stream_call {
  input text{};                     // what is being scanned: the buffer, or a part of the piece
  input unread{};                   // the rest of the piece
  const char* token_end = nullptr;  // in `text`, of the last token given by the running push_tokens()
  bool is_stopped = false;          // by an order, or because it is abandoned
  bool is_abandoned = false;
  byte_buffer retired;  // the buffer of an abandoned call, in which the token's text may lie

  CTLEX_INLINE stream_call() = default;
  CTLEX_INLINE ~stream_call() = default;
};

// The taker (see scan/scanner.hpp) of a stream.
template <class Consumer, layout Layout, class Kind>
struct stream_taker {
  static constexpr bool is_final = false;

  Consumer& consume;
  stream_call& call;
  stream_progress<Layout, Kind>& progress;
  std::size_t origin = progress.origin;  // a copy, which no store of the consumer's can alias

  CTLEX_INLINE bool take(const auto& table, input text, lexeme<char> found) const {
    call.token_end = found.end;
    if constexpr (Layout.skips_change_mode) progress.orders.modes.copy_from(progress.scanner.state.modes);
    deliver(consume, table.make_token(found, text.data, origin));
    return !call.is_stopped;
  }
};

template <class Table>
class basic_stream;

// Every function is CTLEX_INLINE or CTLEX_TAGGED (see base/config.hpp), even the copy constructor and the
// destructor, so that files with different -march flags can each have streams.
template <layout Layout, class Kind>
class basic_stream<lexer_tables<Layout, Kind>> {
 public:
  CTLEX_INLINE basic_stream(const lexer_tables<Layout, Kind>& table, std::size_t limit) : table_(&table) {
    progress_.source.longest = limit;
  }

  // A copy that the user's function makes goes on after the token, as for an order, and keeps the rest of the
  // piece.
  CTLEX_TAGGED basic_stream(const basic_stream& other) : table_(other.table_), progress_(other.progress_) {
    if (other.call_ == nullptr) {
      buffer_.append(other.buffer_.bytes());
      return;
    }
    buffer_.append(other.call_->text);
    buffer_.append(other.call_->unread);
    note_last_token(*other.call_);
    progress_.orders.begin(progress_.scanner.state.modes);
  }

  basic_stream& operator=(const basic_stream&) = delete;
  CTLEX_INLINE ~basic_stream() { abandon_call(); }

  // Takes over the input of `other`, which is left ready for a new one.
  CTLEX_TAGGED void take_over(basic_stream& other) noexcept {
    CTLEX_ASSERT(this != &other);
    abandon_call();
    if (other.call_ == nullptr) {
      take_state(other);
    } else {
      basic_stream copy = other;
      take_state(copy);
      other.abandon_call();
    }
    other.reset();
  }

  // `lexer_ref` refers to the stream's lexer (see lexer_ref.hpp).
  template <class Consumer>
  CTLEX_TAGGED void feed(input piece, auto lexer_ref, Consumer& consume) {
    running_call call(*this, "feed");
    call.unread = piece;
    if (progress_.orders.are_waiting && !drain_buffer(call, lexer_ref, consume)) return;
    while (call.unread.size > 0) {
      const input unread = call.unread;
      const std::size_t kept = buffer_.bytes().size;
      if (kept <= piece.size - unread.size) {
        // All that is kept came from this piece, so the scan goes on there, without a copy.
        call.text = {unread.data - kept, kept + unread.size};
        call.unread = {};
        if (!drain(call, lexer_ref, consume)) return;
        const std::size_t finished = drop_finished();
        buffer_.clear();
        buffer_.append({call.text.data + finished, call.text.size - finished});
      } else {
        const std::size_t size = smaller(unread.size, larger(kept, least_copy));
        buffer_.append({unread.data, size});
        call.unread = {unread.data + size, unread.size - size};
        if (!drain_buffer(call, lexer_ref, consume)) return;
      }
    }
    call.keeps_input = true;
  }

  // Uses only the table walk. Usually few bytes are left, so more code for this `Consumer` would not pay.
  template <class Consumer>
  CTLEX_TAGGED void finish(Consumer& consume) {
    running_call call(*this, "finish");
    call.text = buffer_.bytes();
    drain(call, table_ref(table_), consume, /*is_last=*/true);
  }

  CTLEX_INLINE int mode() const { return modes().value(); }
  CTLEX_INLINE void set_mode(int wanted) {
    if (Layout.has_modes && wanted != mode()) begin_order().modes.set(*table_, wanted);
  }
  CTLEX_INLINE bool push_mode(int wanted) {
    return allows(action::save) && begin_order().modes.push(*table_, wanted);
  }
  CTLEX_INLINE bool pop_mode() { return allows(action::restore) && begin_order().modes.pop(*table_); }

  CTLEX_INLINE void take(std::size_t length, Kind kind) {
    auto& order = begin_order();
    order.is_taking = true;
    order.length = length;
    order.kind = kind;
  }

 private:
  static constexpr std::size_t least_copy = 256;

  // How many bytes before a token anchors may read.
  static constexpr std::size_t most_behind =
      Layout.has_lookbehind && Layout.has_symbols ? longest_character<char> : 1;
  // An order between two pieces goes back to the end of the last token. So the skipped text after that is
  // kept, up to this many bytes.
  static constexpr std::size_t most_skipped = std::size_t{64} << 10;

  // Unless `keeps_input` is set, the stream is reset at the end. An exception leaves a piece half read, so
  // nothing sensible could follow it.
  struct running_call : stream_call {
    basic_stream& stream;
    bool keeps_input = false;

    CTLEX_INLINE running_call(basic_stream& owner, const char* name) : stream(owner) {
      if (stream.call_ != nullptr) refuse_nested(name);
      // Through a volatile, or GCC warns that the pointer may dangle. It cannot see that abandon_call()
      // clears it.
      stream_call* volatile self = this;
      stream.call_ = self;
    }
    running_call(const running_call&) = delete;
    running_call& operator=(const running_call&) = delete;
    CTLEX_INLINE ~running_call() {
      if (is_abandoned) return;
      stream.call_ = nullptr;
      if (!keeps_input) stream.reset();
    }
  };

  CTLEX_INLINE std::size_t limit() const { return progress_.source.longest; }

  CTLEX_INLINE void abandon_call() noexcept {
    if (call_ == nullptr) return;
    call_->retired.take(buffer_);
    call_->is_stopped = call_->is_abandoned = true;
    call_ = nullptr;
  }

  CTLEX_INLINE void take_state(basic_stream& other) noexcept {
    progress_ = other.progress_;
    buffer_.take(other.buffer_);
  }

  CTLEX_INLINE void note_last_token(const stream_call& call) {
    if (call.token_end != nullptr)
      progress_.orders.place = progress_.origin + static_cast<std::size_t>(call.token_end - call.text.data);
  }

  // Whether the end of the last token, and what anchors see before that, are still in the buffer.
  CTLEX_INLINE bool can_obey() const {
    return progress_.origin == 0 || progress_.orders.place >= progress_.origin + most_behind;
  }

  // Those at the end of the last token.
  CTLEX_INLINE const mode_stack<Layout>& modes() const {
    return progress_.orders.has_modes() ? progress_.orders.modes : progress_.scanner.state.modes;
  }

  // A push or pop that fails is no order, and so has nothing scanned again.
  CTLEX_INLINE bool allows(unsigned what) {
    if (call_ == nullptr && !can_obey()) refuse_order();
    return modes().refusal_of(*table_, what) == error_cause::no_match;
  }

  CTLEX_INLINE stream_orders<Layout, Kind>& begin_order() {
    if (call_ != nullptr) {
      note_last_token(*call_);
      call_->is_stopped = true;
    }
    if (!can_obey()) refuse_order();
    progress_.orders.begin(progress_.scanner.state.modes);
    return progress_.orders;
  }

  // These two give all the tokens that the call's text decides. They return false if the call is abandoned.
  template <class Consumer>
  CTLEX_INLINE bool drain_buffer(stream_call& call, auto lexer_ref, Consumer& consume) {
    call.text = buffer_.bytes();
    if (!drain(call, lexer_ref, consume)) return false;
    buffer_.erase_first(drop_finished());
    return true;
  }

  // The scanner sees at most one byte more than the limit, which may be needed to end a token. So whether a
  // token is refused does not depend on how the input was cut into pieces.
  template <class Consumer>
  CTLEX_TAGGED bool drain(stream_call& call, auto lexer_ref, Consumer& consume, bool is_last = false) {
    using taker = stream_taker<Consumer, Layout, Kind>;
    input& seen = progress_.scanner.state.text;
    while (true) {
      seen = call.text;
      if (progress_.orders.are_waiting) go_back_for_orders();
      const std::size_t start = progress_.position;
      CTLEX_ASSERT(start <= seen.size);
      const bool is_cut = seen.size - start > limit();
      if (is_cut) seen.size = start + limit() + 1;
      progress_.source.is_final = is_last && !is_cut;
      call.is_stopped = false;

      if (progress_.orders.is_taking) {
        if (!give_taken(call, consume)) return !call.is_abandoned;
      } else {
        push_end end = push_tokens<Layout>(
            lexer_ref.table(), lexer_ref.template code<char, pausing_sink<taker, char>>(), progress_.scanner,
            progress_.source, seen.data + start, taker{consume, call, progress_});
        if (!end.is_stopped) progress_.position = progress_.scanner.offset_of(end.place);
      }

      if (call.is_abandoned) return false;
      note_last_token(call);
      call.token_end = nullptr;
      if (call.is_stopped) continue;
      if (!is_cut) return true;
      if (progress_.position == start) refuse_token();
    }
  }

  CTLEX_OUTLINE void go_back_for_orders() {
    CTLEX_ASSERT(can_obey());
    const std::size_t place = progress_.orders.place - progress_.origin;
    progress_.orders.are_waiting = false;
    progress_.source.has_open_run = false;
    progress_.scanner.state.modes.copy_from(progress_.orders.modes);
    progress_.scanner.jump(place, progress_.position);
    progress_.position = place;
  }

  // Gives the token that take() asked for, if its bytes are there and within the limit. If the input ends
  // first, those that came make an error token, and it returns false: no other token follows that.
  template <class Consumer>
  CTLEX_OUTLINE bool give_taken(stream_call& call, Consumer& consume) {
    stream_orders<Layout, Kind>& order = progress_.orders;
    const input text = progress_.scanner.state.text;
    const std::size_t length = smaller(order.length, smaller(text.size - progress_.position, limit()));
    const bool is_whole = length == order.length;
    if (!is_whole && !progress_.source.is_final) return true;
    const char* const start = text.data + progress_.position;
    lexeme<char> found{start, start + length, error_rule, error_cause::cut_short};
    token<Kind> cut = table_->make_token(found, text.data, progress_.origin);
    order.place += length;
    order.is_taking = false;
    order.are_waiting = call.is_stopped = true;  // so that the scanner goes on from the new place
    deliver(consume, is_whole ? token<Kind>{order.kind, cut.text, cut.offset} : cut);
    return is_whole;
  }

  // Returns how many bytes at the start of the text are no longer needed. All offsets then count from after
  // those.
  CTLEX_TAGGED std::size_t drop_finished() {
    std::size_t needed = progress_.position;
    if (const std::size_t last = progress_.orders.place - progress_.origin;
        can_obey() && last <= needed && needed - last <= smaller(limit(), most_skipped))
      needed = last;
    const std::size_t count = larger(needed, most_behind) - most_behind;
    progress_.scanner.drop(*table_, count, progress_.position);
    progress_.orders.modes.drop(count);
    progress_.source.drop(count);
    progress_.position -= count;
    progress_.origin += count;
    return count;
  }

  CTLEX_TAGGED void reset() noexcept {
    CTLEX_ASSERT(call_ == nullptr);
    buffer_.clear();
    progress_.origin = progress_.position = 0;
    progress_.orders.clear();
    progress_.scanner.reset();
    progress_.source.has_open_run = false;
  }

  [[noreturn]] CTLEX_TAGGED void refuse_token() const {
    char message[128];
    static_cast<void>(
        std::snprintf(message, sizeof message,
                      "the token at offset %zu is still unfinished past the stream's limit of %zu bytes",
                      progress_.origin + progress_.position, limit()));
    raise(std::length_error(message));
  }

  [[noreturn]] CTLEX_TAGGED void refuse_order() {
    reset();
    raise(std::length_error(
        "the stream has dropped the long skipped text after its last token, and cannot go back there: change "
        "the mode or take bytes in the function that is given the token"));
  }

  [[noreturn]] CTLEX_TAGGED static void refuse_nested(const char* name) {
    char message[160];
    static_cast<void>(
        std::snprintf(message, sizeof message,
                      "the function that a stream gives tokens to called its %s(): call that after "
                      "the running call has returned, or use a second stream",
                      name));
    raise(std::logic_error(message));
  }

  const lexer_tables<Layout, Kind>* table_;
  stream_call* call_ = nullptr;
  byte_buffer buffer_;
  stream_progress<Layout, Kind> progress_;
};

}  // namespace ctlex::detail
