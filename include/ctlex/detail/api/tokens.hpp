// Tokens out of a scanner: pushed to a function, or pulled one at a time.
#pragma once

#include <type_traits>

#include "ctlex/detail/api/token.hpp"
#include "ctlex/detail/scan/scanner.hpp"

namespace ctlex::detail {

template <layout Layout, class Kind>
struct lexer_tables : tables<Layout> {
  static constexpr layout scanning = Layout;
  using kind_type = Kind;

  const Kind* kinds;  // by rule_id
  Kind end_kind;

  // `origin` is the offset of `text` in the whole input, which is not 0 in a stream.
  template <class Char>
  CTLEX_INLINE constexpr token<Kind, Char> make_token(lexeme<Char> found, const Char* text,
                                                      std::size_t origin = 0) const {
    CTLEX_ASSERT(found.is == outcome::token);
    const bool is_error = (this->actions[found.rule] & action::error) != 0;
    return {kinds[found.rule],
            {found.start, found.length()},
            origin + static_cast<std::size_t>(found.start - text),
            is_error ? token_status::error : token_status::normal,
            found.rule == error_rule ? found.cause : static_cast<error_cause>(found.rule)};
  }
};

template <class Kind, class Char>
constexpr token<Kind, Char> error_by_hand(Kind kind, basic_input<Char> text, std::size_t offset) {
  return {kind, {text.data, text.size}, offset, token_status::error, error_cause::made_by_hand};
}

// The parameter of error_reason(), which needs no text, and so need not be overloaded for wide tokens.
template <class Kind>
struct token_of_any_width : token<Kind> {
  template <class Token>
    requires std::is_convertible_v<const Token&, const token<Kind>&>
  constexpr token_of_any_width(const Token& found) : token<Kind>(found) {}

  template <wide_character Char>
  constexpr token_of_any_width(const token<Kind, Char>& found)
      : token<Kind>{found.kind, {}, found.offset, found.status_, found.cause_} {}
};

// The caller must compile no call of the function if this is false, so that the assertion is the only error.
template <class Consumer, class Kind, class Char = char>
constexpr bool takes_tokens() {
  constexpr bool takes_one_token =
      std::is_invocable_v<Consumer&, token<Kind, Char>> || std::is_invocable_v<Consumer&, token<Kind, Char>&>;
  static_assert(takes_one_token,
                "the function must take one token, as in [](auto token) { ... }, which has token.kind, "
                "token.text and token.offset");
  return takes_one_token;
}

// The one call of a function that takes a token by value or by any reference. Returns its result if that is a
// bool, and otherwise true.
//
// The compiler chooses whether to inline this, so a large function is not copied to each place that gives a
// token. It takes the token's fields, which unlike a whole token are passed in registers.
template <class Consumer, class Kind, class Char>
CTLEX_TAGGED inline constexpr bool call_with_token(Consumer& consume, Kind kind, const Char* start,
                                                   std::size_t length, std::size_t offset,
                                                   token_status status, error_cause cause) {
  using argument_type = std::conditional_t<std::is_invocable_v<Consumer&, token<Kind, Char>>,
                                           token<Kind, Char>&&, token<Kind, Char>&>;
  token<Kind, Char> found{kind, {start, length}, offset, status, cause};
  if constexpr (std::is_same_v<std::remove_cvref_t<std::invoke_result_t<Consumer&, argument_type>>, bool>) {
    return consume(static_cast<argument_type>(found));
  } else {
    static_cast<void>(consume(static_cast<argument_type>(found)));
    return true;
  }
}

template <class Consumer, class Kind, class Char>
CTLEX_INLINE constexpr bool deliver(Consumer& consume, token<Kind, Char> found) {
  return call_with_token(consume, found.kind, found.text.data(), found.text.size(), found.offset,
                         found.status_, found.cause_);
}

// The taker (see scan/scanner.hpp) of for_each.
template <class Consumer>
struct whole_text_taker {
  static constexpr bool is_final = true;

  Consumer& consume;

  template <class Char>
  CTLEX_INLINE constexpr bool take(const auto& table, basic_input<Char> text, lexeme<Char> found) const {
    return deliver(consume, table.make_token(found, text.data));
  }
};

// lexer_ref.hpp has the kinds of LexerRef, here and below.
template <class LexerRef, class Char, class Consumer>
CTLEX_INLINE constexpr void for_each_token(LexerRef lexer_ref, basic_input<Char> text, Consumer& consume) {
  constexpr layout scanning = LexerRef::table_type::scanning;
  using taker = whole_text_taker<Consumer>;
  table_scanner<scanning, Char, false> walker(copying::never);
  whole_text source;
  walker.state.text = text;
  push_tokens<scanning>(lexer_ref.table(), lexer_ref.template code<Char, pausing_sink<taker, Char>>(), walker,
                        source, text.data, taker{consume});
}

// The `Producer` (see range.hpp) of tokenize().
template <class LexerRef, class Char>
class token_producer {
 public:
  using table_type = typename LexerRef::table_type;
  using value_type = token<typename table_type::kind_type, Char>;
  using text_type = basic_input<Char>;
  using code_type = decltype(nullptr);  // LexerRef has it

  CTLEX_INLINE constexpr token_producer() = default;

  CTLEX_INLINE constexpr void start(const table_type& table, code_type /*code*/, basic_input<Char> text) {
    lexer_ = LexerRef(&table);
    tokens_.read(text);
    advance();
  }

  CTLEX_INLINE constexpr bool done() const { return current_.is == outcome::nothing; }
  CTLEX_INLINE constexpr value_type current() const {
    return lexer_.table().make_token(current_, tokens_.text().data);
  }
  CTLEX_INLINE constexpr std::size_t place() const {
    return scanning.has_empty_tokens ? count_ : tokens_.offset() - current_.length();
  }
  CTLEX_INLINE constexpr void advance() {
    if constexpr (scanning.has_empty_tokens) ++count_;
    current_ = tokens_.pull(lexer_.table(), lexer_.template code<Char, one_token>());
  }

 private:
  static constexpr layout scanning = table_type::scanning;

  LexerRef lexer_;
  lexeme<Char> current_ = lexeme<Char>::nothing_at(nullptr);
  std::size_t count_ = 0;  // of the tokens so far. Offsets cannot tell an empty token from the next
  token_puller<scanning, Char, /*MayPeek=*/false, /*UsesWindows=*/true> tokens_;
};

}  // namespace ctlex::detail
