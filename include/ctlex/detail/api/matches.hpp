// Turns what a dfa_searcher or an nfa_searcher finds into matches, and into the items of a range.
#pragma once

#include <optional>
#include <string_view>

#include "ctlex/detail/api/token.hpp"
#include "ctlex/detail/base/utf8.hpp"
#include "ctlex/detail/search/dfa_search.hpp"

namespace ctlex::detail {

template <class Char>
CTLEX_INLINE constexpr basic_match<Char> make_match(span_found span, basic_input<Char> text) {
  return {{text.data + span.begin, span.end - span.begin}, span.begin};
}

template <class Char>
CTLEX_INLINE constexpr std::optional<basic_match<Char>> optional_match(span_found span,
                                                                       basic_input<Char> text) {
  if (!span.found()) return std::nullopt;
  return make_match(span, text);
}

// A search on characters never looks inside one, so it starts at the next. Past the text there is no match.
template <class Char>
CTLEX_INLINE constexpr std::size_t first_start(bool has_symbols, basic_input<Char> text, std::size_t from) {
  if (from == 0 || from >= text.size || !has_symbols || is_ascii(text.data[from])) return from;
  const std::size_t start = character_start(text, from);
  return start == from ? from : character_end(text, start);
}

template <class Searcher, class Char>
CTLEX_INLINE constexpr std::optional<basic_match<Char>> match_at(
    const typename Searcher::table_type& table, typename Searcher::template code_type<Char> code,
    basic_input<Char> text, std::size_t from) {
  if (from > text.size || first_start(table.has_symbols(), text, from) != from) return std::nullopt;
  return optional_match(Searcher::prefix(table, code, text, from), text);
}

template <class Searcher, class Char>
CTLEX_INLINE constexpr std::optional<basic_match<Char>> first_match(
    const typename Searcher::table_type& table, typename Searcher::template code_type<Char> code,
    basic_input<Char> text, std::size_t from) {
  if (from > text.size) return std::nullopt;
  return optional_match(Searcher::search(table, code, text, first_start(table.has_symbols(), text, from)),
                        text);
}

template <class Char>
struct searched_text {
  basic_input<Char> whole;
  std::size_t from;
};

// The `Producer` (see range.hpp) of find_all().
template <class Searcher, class Char>
class match_producer {
 public:
  using value_type = basic_match<Char>;
  using table_type = typename Searcher::table_type;
  using code_type = typename Searcher::template code_type<Char>;
  using text_type = searched_text<Char>;

  CTLEX_INLINE constexpr match_producer() = default;

  CTLEX_INLINE constexpr void start(const table_type& table, code_type code, text_type text) {
    code_ = code;
    table_ = &table;
    text_ = text.whole;
    if (text.from <= text_.size) search_from(first_start(table.has_symbols(), text_, text.from));
  }

  CTLEX_INLINE constexpr bool done() const { return !span_.found(); }
  CTLEX_INLINE constexpr std::size_t place() const { return span_.begin; }
  CTLEX_INLINE constexpr basic_match<Char> current() const { return make_match(span_, text_); }

  CTLEX_INLINE constexpr void advance() {
    std::size_t at = span_.end;
    if (span_.begin == at) {
      span_ = {};
      if (at == text_.size) return;
      at = table_->is_utf8 ? character_end(text_, at) : at + 1;
    }
    search_from(at);
  }

 private:
  // Copied whole, the span would go through memory under GCC, and stall.
  CTLEX_INLINE constexpr void search_from(std::size_t at) {
    const span_found found = searcher_.next_match(*table_, code_, text_, at);
    span_.begin = found.begin;
    span_.end = found.end;
  }

  const table_type* table_ = nullptr;
  code_type code_{};
  basic_input<Char> text_{};
  span_found span_{};
  Searcher searcher_;
};

// The `Producer` of split(): the pieces of text between the matches. An empty match does not split.
template <class Searcher, class Char>
class piece_producer {
 public:
  using value_type = std::basic_string_view<Char>;
  using table_type = typename Searcher::table_type;
  using code_type = typename Searcher::template code_type<Char>;
  using text_type = basic_input<Char>;

  CTLEX_INLINE constexpr piece_producer() = default;

  CTLEX_INLINE constexpr void start(const table_type& table, code_type code, basic_input<Char> text) {
    text_ = text;
    is_done_ = false;
    separators_.start(table, code, {text, 0});
    pass_empty_matches();
  }

  CTLEX_INLINE constexpr bool done() const { return is_done_; }
  CTLEX_INLINE constexpr std::size_t place() const { return begin_; }
  CTLEX_INLINE constexpr std::basic_string_view<Char> current() const {
    return {text_.data + begin_, (separators_.done() ? text_.size : separators_.place()) - begin_};
  }

  CTLEX_INLINE constexpr void advance() {
    is_done_ = separators_.done();
    if (is_done_) return;
    begin_ = separators_.place() + separators_.current().text.size();
    separators_.advance();
    pass_empty_matches();
  }

 private:
  CTLEX_INLINE constexpr void pass_empty_matches() {
    while (!separators_.done() && separators_.current().text.empty()) separators_.advance();
  }

  match_producer<Searcher, Char> separators_;  // at the match that ends the current piece
  basic_input<Char> text_{};
  std::size_t begin_ = 0;
  bool is_done_ = true;
};

}  // namespace ctlex::detail
