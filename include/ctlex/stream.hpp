// Tokenizing input that arrives in pieces.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <type_traits>

#include "ctlex/ctlex.hpp"
#include "ctlex/detail/api/basic_stream.hpp"

namespace ctlex {

/// Gives the tokens of `Lexer::tokenize` for input that is fed in pieces, however it is cut. It keeps only
/// the unfinished token, what it has read beyond it, and a little of the skipped text before it.
template <class Lexer>
class stream {
  using engine = detail::basic_stream<std::remove_cvref_t<decltype(detail::access::table<Lexer>())>>;
  using any_text = typename detail::access::warnings<Lexer>::template for_any_mode<detail::any_text>;
  using kind_type = typename Lexer::kind_type;
  using mode_type = typename Lexer::mode_type;

 public:
  /// A stream that may keep 64 MiB.
  CTLEX_PUBLIC stream() : stream(std::size_t{64} << 20) {}
  /// A stream that may keep `limit` bytes.
  CTLEX_PUBLIC explicit stream(std::size_t limit) : engine_(detail::access::table<Lexer>(), limit) {}

  /// A copy goes on from the same place in the input.
  CTLEX_PUBLIC stream(const stream& other) = default;
  /// A stream that was moved from is ready for a new input.
  CTLEX_PUBLIC stream(stream&& other) noexcept : stream() { engine_.take_over(other.engine_); }
  /// Assigns as the constructors copy and move.
  CTLEX_PUBLIC stream& operator=(stream other) noexcept {
    engine_.take_over(other.engine_);
    return *this;
  }
  CTLEX_PUBLIC ~stream() = default;

  /// Reads the next piece of input, and calls `consume` with each token that no further byte can change, or,
  /// for trailing context of varying length, once that context is finished too. A token's offset counts from
  /// the start of the stream, and its text lives only for the call. Throws std::length_error if a token or a
  /// skipped match is longer than the limit. After any exception, from `consume` too, the stream is ready
  /// for a new input. What `consume` returns is ignored. `consume` may copy, move, assign or destroy the
  /// stream, but a `feed` or `finish` from it throws std::logic_error.
  template <class Consumer>
  CTLEX_PUBLIC void feed(  // wrap iterators in a std::string_view
      any_text chunk, Consumer&& consume) {
    if constexpr (detail::takes_tokens<Consumer, kind_type>())
      engine_.feed(chunk, detail::static_lexer_ref<detail::access::program<Lexer>>{}, consume);
  }

  /// Ends the input, and calls `consume` with the last tokens. The stream is then ready for a new input.
  template <class Consumer>
  CTLEX_PUBLIC void finish(Consumer&& consume) {
    if constexpr (detail::takes_tokens<Consumer, kind_type>()) engine_.finish(consume);
  }

  /// The mode after the last token given.
  CTLEX_PUBLIC mode_type mode() const { return static_cast<mode_type>(engine_.mode()); }

  /// Changes the mode from the end of the last token given. This and the members below may be called by
  /// `consume`, or between two pieces. Between pieces they throw std::length_error if the text skipped since
  /// that token is longer than 64 KiB, or than the limit.
  CTLEX_PUBLIC void set_mode(mode_type wanted) { engine_.set_mode(static_cast<int>(wanted)); }

  /// Saves the mode and changes it. Past `max_depth` it returns false and changes nothing.
  CTLEX_PUBLIC bool push_mode(mode_type wanted) { return engine_.push_mode(static_cast<int>(wanted)); }

  /// Returns to the last saved mode. With none saved it returns false and changes nothing.
  CTLEX_PUBLIC bool pop_mode() { return engine_.pop_mode(); }

  /// Makes the next `length` bytes one token of this kind, whatever they are. If the input ends first, the
  /// last token is an error with the bytes that came.
  CTLEX_PUBLIC void take(std::size_t length, kind_type kind) { engine_.take(length, kind); }

 private:
  engine engine_;
};

}  // namespace ctlex
