// The cursor: tokens on demand, for a parser.
#pragma once

#include <cstddef>
#include <optional>
#include <type_traits>

#include "ctlex/detail/api/argument.hpp"
#include "ctlex/detail/api/lexer_ref.hpp"
#include "ctlex/detail/api/lexer_state.hpp"
#include "ctlex/detail/api/tokens.hpp"

namespace ctlex::detail {

template <class Kind, class... Wanted>
concept kinds_of = sizeof...(Wanted) > 0 && (std::is_convertible_v<Wanted, Kind> && ...);

// The scanner stands at offset(), except after a peek. A peek has it take a token, and keeps that token with
// the modes and the reach (scan/reach.hpp) from before it, so that they can be restored.
template <class LexerRef, class Mode, class State, class Char>
class cursor_base {
  using scanned_kind = typename LexerRef::table_type::kind_type;
  static constexpr layout scanned_layout = LexerRef::table_type::scanning;

 public:
  CTLEX_INLINE constexpr cursor_base(LexerRef lexer_ref, basic_input<Char> text) : lexer_(lexer_ref) {
    tokens_.read(text);
  }

  /// Takes the next token. Past the last one it gives the end token, again and again.
  CTLEX_PUBLIC constexpr token<scanned_kind, Char> next() {
    return token_of(peeked_ != 0 ? take_peeked() : pull_lexeme(tokens_));
  }

  /// The token that next() would give.
  CTLEX_PUBLIC constexpr token<scanned_kind, Char> peek() { return token_of(read_ahead(0)); }

  /// The token `further` tokens after that one. The cursor keeps two tokens, and scans the others each time.
  CTLEX_PUBLIC constexpr token<scanned_kind, Char> peek(std::size_t further) {
    if (further == 0) return peek();
    read_ahead(0);
    lexeme second = read_ahead(1);
    return token_of(further == 1 ? second : look_on_copy(further));
  }

  /// The same for a constant cursor, which cannot keep what it reads ahead.
  CTLEX_PUBLIC constexpr token<scanned_kind, Char> peek() const { return peek(0); }
  CTLEX_PUBLIC constexpr token<scanned_kind, Char> peek(std::size_t further) const {
    return token_of(further < peeked_ ? peeked_at(further).found : look_on_copy(further));
  }

  /// Whether the next token is of one of these kinds.
  template <class... Kinds>
    requires kinds_of<scanned_kind, Kinds...>
  CTLEX_PUBLIC constexpr bool at(Kinds... wanted) {
    const scanned_kind found = token_of(read_ahead(0)).kind;
    return ((found == static_cast<scanned_kind>(wanted)) || ...);
  }
  /// The same for a constant cursor.
  template <class... Kinds>
    requires kinds_of<scanned_kind, Kinds...>
  CTLEX_PUBLIC constexpr bool at(Kinds... wanted) const {
    const scanned_kind found = peek().kind;
    return ((found == static_cast<scanned_kind>(wanted)) || ...);
  }

  /// Takes the next token if it is of one of these kinds.
  template <class... Kinds>
    requires kinds_of<scanned_kind, Kinds...>
  CTLEX_PUBLIC constexpr std::optional<token<scanned_kind, Char>> accept(Kinds... wanted) {
    if (!at(wanted...)) return std::nullopt;
    return token_of(take_peeked());
  }

  /// Whether the next token is the end token.
  CTLEX_PUBLIC constexpr bool at_end() { return read_ahead(0).is == outcome::nothing; }
  /// The same for a constant cursor.
  CTLEX_PUBLIC constexpr bool at_end() const { return peek().is_end(); }

  /// The end of the last token that next() gave, or the place last sought.
  CTLEX_PUBLIC constexpr std::size_t offset() const {
    return static_cast<std::size_t>((peeked_ != 0 ? place_ : tokens_.place()) - tokens_.text().data);
  }

  /// The input from offset() on.
  CTLEX_PUBLIC constexpr std::basic_string_view<Char> rest() const {
    return {tokens_.text().data + offset(), tokens_.text().size - offset()};
  }

  /// Goes on from `place`, or from the end of the input if that comes first. The modes stay as they are.
  CTLEX_PUBLIC constexpr void seek(std::size_t place) {
    const std::size_t reach = scanned_to();
    restart(smaller(place, tokens_.text().size)).forget_empty_tokens();
    tokens_.set_reach(reach);
    start_ = after_seek;
  }

  /// The mode and the open pushes at offset(), from which another cursor can go on.
  CTLEX_PUBLIC constexpr State state() const { return {modes_at_offset(), offset()}; }

  /// No byte or code unit from the returned offset on has had any effect on the tokens taken so far. It is
  /// the text's size plus 1 if the end of the text has. It may count one character more than is needed.
  CTLEX_PUBLIC constexpr std::size_t scanned_to() const {
    const std::size_t noted = peeked_ != 0 ? peeked_at(0).reach : tokens_.reach();
    if (offset() == start_) return noted;  // no token has ended, so the next character has had no effect
    return larger(noted, reach_of_character(lexer_.table(), tokens_.text(), offset()));
  }

  /// The mode in which the next token will be read.
  CTLEX_PUBLIC constexpr Mode mode() const { return static_cast<Mode>(modes_at_offset().value()); }

  /// Changes the mode, from offset() on.
  CTLEX_PUBLIC constexpr void set_mode(Mode wanted) {
    if (wanted != mode()) restart(offset()).set(lexer_.table(), static_cast<int>(wanted));
  }

  /// Saves the mode and changes it. Past `max_depth` it returns false and changes nothing.
  CTLEX_PUBLIC constexpr bool push_mode(Mode wanted) {
    return restart(offset()).push(lexer_.table(), static_cast<int>(wanted));
  }

  /// Returns to the last saved mode. With none saved it returns false and changes nothing.
  CTLEX_PUBLIC constexpr bool pop_mode() { return restart(offset()).pop(lexer_.table()); }

 protected:
  // For a new cursor.
  CTLEX_INLINE constexpr void resume(std::size_t place, const State& saved) {
    start_ = smaller(place, tokens_.text().size);
    tokens_.set_reach(start_);
    saved.restore(restart(start_), lexer_.table(), start_, start_ == tokens_.text().size);
  }

 private:
  // A parser branches on each token anyway, so windows gain nothing over direct code here.
  using lexeme_puller =
      token_puller<scanned_layout, Char, /*MayPeek=*/true, /*UsesWindows=*/!scanned_layout.has_direct_code>;

  struct peeked_token {
    lexeme<Char> found{};
    std::size_t reach = 0;
    mode_stack<scanned_layout> modes;

    CTLEX_INLINE constexpr peeked_token() = default;
  };

  static constexpr std::size_t after_seek = ~std::size_t{0};

  CTLEX_INLINE constexpr const mode_stack<scanned_layout>& modes_at_offset() const {
    return peeked_ != 0 ? peeked_at(0).modes : tokens_.modes();
  }

  CTLEX_INLINE constexpr lexeme<Char> pull_lexeme(lexeme_puller& from) const {
    return from.pull(lexer_.table(), lexer_.template code<Char, one_token>());
  }

  CTLEX_INLINE constexpr token<scanned_kind, Char> token_of(lexeme<Char> found) const {
    const basic_input<Char> text = tokens_.text();
    if (found.is == outcome::nothing) [[unlikely]] {
      // NOLINTNEXTLINE(bugprone-string-constructor): it is empty, but says where the end is
      return {lexer_.table().end_kind, {text.data + text.size, 0}, text.size, token_status::end};
    }
    return lexer_.table().make_token(found, text.data);
  }

  CTLEX_INLINE constexpr const peeked_token& peeked_at(std::size_t index) const {
    CTLEX_ASSERT(index < peeked_);
    return ahead_[first_ ^ index];
  }

  CTLEX_INLINE constexpr lexeme<Char> read_ahead(unsigned index) {
    CTLEX_ASSERT(index <= peeked_);
    if (index == peeked_) {
      if (index == 0) place_ = tokens_.place();
      read_one_more();
    }
    return peeked_at(index).found;
  }

  // Apart, so that a peek stays small enough to be inlined.
  CTLEX_TAGGED constexpr void read_one_more() {
    peeked_token& kept = ahead_[first_ ^ peeked_++];
    kept.reach = tokens_.reach();
    kept.modes.copy_from(tokens_.modes());
    kept.found = pull_lexeme(tokens_);
  }

  CTLEX_INLINE constexpr lexeme<Char> take_peeked() {
    lexeme found = peeked_at(0).found;
    place_ = found.end;
    --peeked_;
    first_ ^= 1;
    return found;
  }

  // For a token that is not among the kept ones.
  CTLEX_OUTLINE constexpr lexeme<Char> look_on_copy(std::size_t further) const {
    lexeme_puller copy = tokens_;
    for (std::size_t index = peeked_;; ++index) {
      lexeme found = pull_lexeme(copy);
      if (index == further || found.is == outcome::nothing) return found;
    }
  }

  // Drops all that was read ahead. Returns the modes at `place`, to be changed.
  CTLEX_TAGGED constexpr mode_stack<scanned_layout>& restart(std::size_t place) {
    if (peeked_ != 0) {
      tokens_.take_back(lexer_.table(), offset(), peeked_at(0).modes);
      tokens_.set_reach(peeked_at(0).reach);
    }
    peeked_ = 0;
    return tokens_.restart(place);
  }

  LexerRef lexer_;
  uint8 peeked_ = 0;             // how many tokens the scanner is ahead
  uint8 first_ = 0;              // the index of the first in `ahead_`
  std::size_t start_ = 0;        // where it began, or after_seek
  const Char* place_ = nullptr;  // at offset(), while the scanner is ahead
  lexeme_puller tokens_;
  peeked_token ahead_[2];
};

}  // namespace ctlex::detail
