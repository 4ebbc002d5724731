// Tokenizing input that arrives in pieces.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

#include "ctlex/ctlex.hpp"
#include "ctlex/support/raise.hpp"

namespace ctlex {

namespace detail {

// How a reader gets its matches from a text that may go on. A walk that runs out of text is kept and resumed,
// so no byte is read twice however small the pieces are.
template <layout Layout>
class unfinished_text {
 public:
  static constexpr bool holds_modes = false;

  CTLEX_INLINE bool is_final() const { return is_final_; }
  CTLEX_INLINE bool is_walking() const { return is_walking_; }
  CTLEX_INLINE void make_final() { is_final_ = true; }

  CTLEX_OUTLINE bool finish(walk<Layout>& match, doomed_states<Layout>& doomed, const tables<Layout>& table,
                            input text) {
    if (!is_walking_) {
      doomed.step_to(table, text, match.at);  // the text before may be dropped
      current_ = {match, doomed, false};
    }
    const bool is_over = current_.run(doomed, table, text, is_final_ ? text.size : decidable_part(text));
    is_walking_ = !is_over && !is_final_ && can_go_on(table);
    if (is_walking_) return false;
    match = current_.conclude(doomed, table) ? current_.live
                                             : escorted_walk<Layout>::with_care(match, doomed, table, text);
    return true;
  }

  // The first `count` bytes of the text are gone.
  CTLEX_INLINE void drop(std::size_t count) {
    current_.live.at -= count;
    current_.live.end -= count;
    current_.escort.at -= count;
  }

 private:
  // A verdict may look one byte ahead, or two at a \r.
  CTLEX_INLINE static std::size_t decidable_part(input text) {
    if (!Layout.has_anchors) return text.size;
    return text.size - smaller<std::size_t>(text.size, text.data[text.size - 1] == '\r' ? 2 : 1);
  }

  // A token that nothing can extend is reported at once, as a prompt needs of a line's end.
  CTLEX_INLINE bool can_go_on(const tables<Layout>& table) const {
    if (current_.live.rule == no_rule || current_.live.end < current_.live.at) return true;
    for (int byte = 0; byte < 256; ++byte) {
      // Letters first: they go on most often.
      if (table.step(current_.live.state, static_cast<char>(byte + 'a')) != 0) return true;
    }
    return false;
  }

  escorted_walk<Layout> current_{{}, {}, false};
  bool is_walking_ = false;
  bool is_final_ = false;
};

template <class Table>
class basic_stream;

template <layout Layout, class Kind>
class basic_stream<lexer_tables<Layout, Kind>> {
 public:
  basic_stream(const lexer_tables<Layout, Kind>& table, std::size_t limit) : table_(&table), limit_(limit) {}

  /// Reads the next piece of input, and calls `consume` with each token that is now complete. A token's
  /// offset counts from the start of the stream, and its text lives only for the call. Throws
  /// std::length_error if an unfinished token outgrows the limit; the stream then starts afresh.
  template <class Consumer>
  CTLEX_TAGGED void feed(any_text chunk, Consumer&& consume) {
    // In slices, so that a large chunk needs no large buffer.
    for (std::size_t done = 0; done < chunk.size;) {
      const std::size_t room = limit_ - pending();
      const std::size_t size =
          smaller(smaller(chunk.size - done, slice_size), room < slice_size ? room + 1 : room);
      buffer_.append(chunk.data + done, size);
      done += size;
      drain(consume);
      if (pending() > limit_) refuse();
    }
  }

  /// Ends the input, and calls `consume` with the last tokens. The stream is then ready for a new input.
  template <class Consumer>
  CTLEX_TAGGED void finish(Consumer&& consume) {
    source_.make_final();
    drain(consume);
    reset();
  }

 private:
  static constexpr std::size_t slice_size = 32 * 1024;

  CTLEX_INLINE std::size_t pending() const { return buffer_.size() - tokens_.position; }

  template <class Consumer>
  CTLEX_INLINE void drain(Consumer& consume) {
    const lexer_tables<Layout, Kind> table = *table_;
    const input text{buffer_.data(), buffer_.size()};
    const std::size_t origin = origin_;
    while (tokens_.refill(*table_, text, source_)) {
      const auto found = tokens_.view();
      for (std::size_t index = 0; index < found.count; ++index)
        consume(table.make_token(found[index], text.data, origin));
    }
    drop_finished(text);
  }

  // One finished byte stays, for the anchors that look behind.
  CTLEX_TAGGED void drop_finished(input text) {
    if (tokens_.position <= 1) return;
    const std::size_t count = tokens_.position - 1;
    if (!source_.is_walking()) tokens_.doomed.step_to(*table_, text, tokens_.position);
    tokens_.doomed.at -= count;
    tokens_.position -= count;
    source_.drop(count);
    buffer_.erase(0, count);
    origin_ += count;
  }

  void reset() {
    buffer_.clear();
    origin_ = 0;
    tokens_.reset();
    source_ = {};
  }

  [[noreturn]] void refuse() {
    const std::size_t offset = origin_ + tokens_.position;
    reset();
    raise(std::length_error("the token at offset " + std::to_string(offset) +
                            " is still unfinished past the stream's limit of " + std::to_string(limit_) +
                            " bytes"));
  }

  const lexer_tables<Layout, Kind>* table_;
  std::size_t limit_;
  std::size_t origin_ = 0;  // the offset of the buffer's first byte
  std::string buffer_;
  reader<Layout, most_wanted> tokens_;
  unfinished_text<Layout> source_;
};

template <class Lexer>
using stream_of = basic_stream<std::remove_cvref_t<decltype(access::table<Lexer>())>>;

}  // namespace detail

/// Gives the tokens of `Lexer::tokenize` for input that is fed in pieces, however it is cut. It keeps only
/// the unfinished token and what it has read beyond it.
template <class Lexer>
class stream : public detail::stream_of<Lexer> {
 public:
  /// A stream that may keep 64 MiB.
  stream() : stream(std::size_t{64} << 20) {}
  /// A stream that may keep `limit` bytes.
  explicit stream(std::size_t limit) : detail::stream_of<Lexer>(detail::access::table<Lexer>(), limit) {}
};

}  // namespace ctlex
