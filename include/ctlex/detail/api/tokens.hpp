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
  CTLEX_INLINE constexpr token<Kind> make_token(lexeme found, const char* text,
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

template <class Kind>
constexpr token<Kind> error_by_hand(Kind kind, input text, std::size_t offset) {
  return {kind, {text.data, text.size}, offset, token_status::error, error_cause::made_by_hand};
}

// The caller must compile no call of the function if this is false, so that the assertion is the only error.
template <class Consumer, class Kind>
constexpr bool takes_tokens() {
  constexpr bool takes_one_token =
      std::is_invocable_v<Consumer&, token<Kind>> || std::is_invocable_v<Consumer&, token<Kind>&>;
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
template <class Consumer, class Kind>
CTLEX_TAGGED inline constexpr bool call_with_token(Consumer& consume, Kind kind, const char* start,
                                                   std::size_t length, std::size_t offset,
                                                   token_status status, error_cause cause) {
  using argument_type =
      std::conditional_t<std::is_invocable_v<Consumer&, token<Kind>>, token<Kind>&&, token<Kind>&>;
  token<Kind> found{kind, {start, length}, offset, status, cause};
  if constexpr (std::is_same_v<std::remove_cvref_t<std::invoke_result_t<Consumer&, argument_type>>, bool>) {
    return consume(static_cast<argument_type>(found));
  } else {
    static_cast<void>(consume(static_cast<argument_type>(found)));
    return true;
  }
}

template <class Consumer, class Kind>
CTLEX_INLINE constexpr bool deliver(Consumer& consume, token<Kind> found) {
  return call_with_token(consume, found.kind, found.text.data(), found.text.size(), found.offset,
                         found.status_, found.cause_);
}

// The taker (see scan/scanner.hpp) of for_each.
template <class Consumer>
struct whole_text_taker {
  static constexpr bool is_final = true;

  Consumer& consume;

  CTLEX_INLINE constexpr bool take(const auto& table, input text, lexeme found) const {
    return deliver(consume, table.make_token(found, text.data));
  }
};

template <class Consumer>
using whole_text_sink = pausing_sink<whole_text_taker<Consumer>>;

template <layout Layout, class Kind, class Consumer>
CTLEX_INLINE constexpr void for_each_token(const lexer_tables<Layout, Kind>& table, auto code, input text,
                                           Consumer& consume) {
  table_scanner<Layout, false> walker(copying::never);
  whole_text source;
  walker.state.text = text;
  push_tokens<Layout>(table, code, walker, source, text.data, whole_text_taker<Consumer>{consume});
}

// The `Producer` (see range.hpp) of tokenize(). lexer_ref.hpp has the kinds of LexerRef.
template <class LexerRef>
class token_producer {
 public:
  using table_type = typename LexerRef::table_type;
  using value_type = token<typename table_type::kind_type>;
  using code_type = decltype(nullptr);  // LexerRef has it

  CTLEX_INLINE constexpr token_producer() = default;

  CTLEX_INLINE constexpr void start(const table_type& table, code_type /*code*/, input text) {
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
    current_ = tokens_.pull(lexer_.table(), lexer_.template code<one_token>());
  }

 private:
  static constexpr layout scanning = table_type::scanning;

  LexerRef lexer_;
  lexeme current_ = lexeme::nothing_at(nullptr);
  std::size_t count_ = 0;  // of the tokens so far. Offsets cannot tell an empty token from the next
  token_puller<scanning, /*MayPeek=*/false, /*UsesWindows=*/true> tokens_;
};

}  // namespace ctlex::detail
