// Lexers and regular expressions from patterns known only at run time. They run the same construction and
// scanning code as the templates. Copies share their tables, and any number of threads may use one at once.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "ctlex/ctlex.hpp"
#include "ctlex/detail/api/dynamic_states.hpp"

namespace ctlex {

/// The run-time counterpart of `regex`.
class dynamic_regex {
 public:
  /// Compiles `pattern` with the given definitions and options. Throws `pattern_error` if it is bad.
  explicit dynamic_regex(std::string_view pattern, std::vector<dynamic_entry> entries = {})
      : state_(detail::build<state>(after(pattern, std::move(entries)))) {}

  /// The same without throwing: on a fault it gives nothing, and fills `why` if that is given.
  static std::optional<dynamic_regex> try_compile(std::string_view pattern,
                                                  std::vector<dynamic_entry> entries = {},
                                                  pattern_error* why = nullptr) {
    auto built = detail::try_build<state>(after(pattern, std::move(entries)), why);
    if (built == nullptr) return std::nullopt;
    return dynamic_regex(std::move(built));
  }

  /// Whether the pattern matches the whole text.
  CTLEX_TAGGED bool matches(  // wrap iterators in a std::string_view
      detail::text_to_match text) const {
    if (text.match_wide == nullptr) return searcher::matches(state_->whole_text_table(), text);
    state_->check_for_wide_text();
    return text.match_wide(state_->whole_text_table(), text.units, text.size);
  }

  /// Whether it matches anywhere. It stops at the first proof.
  CTLEX_TAGGED bool contains(  // wrap iterators in a std::string_view
      detail::any_text text) const {
    return searcher::contains(state_->table, text);
  }

  /// The match that starts at the offset `from`. Here and below, anchors see the text before that.
  CTLEX_TAGGED std::optional<match> prefix(  // wrap iterators in a std::string_view
      detail::lasting_text text, std::size_t from = 0) const {
    return detail::match_at<searcher>(state_->table, nullptr, text, from);
  }

  /// The leftmost match.
  CTLEX_TAGGED std::optional<match> search(  // wrap iterators in a std::string_view
      detail::lasting_text text, std::size_t from = 0) const {
    return detail::first_match<searcher>(state_->table, nullptr, text, from);
  }

  /// All matches, as a lazy forward range.
  detail::owning_range<detail::match_producer<detail::either_searcher, char>>
  find_all(  // wrap iterators in a std::string_view
      detail::lasting_text text, std::size_t from = 0) const {
    return {table(), nullptr, {text, from}};
  }

  /// The pieces of the text between the matches that are not empty, as a lazy forward range.
  detail::owning_range<detail::piece_producer<detail::either_searcher, char>>
  split(  // wrap iterators in a std::string_view
      detail::lasting_text text) const {
    return {table(), nullptr, text};
  }

  /// The groups, if the pattern matches the whole text. The first call of this or of `groups` builds the
  /// tables for them, and throws `pattern_error` if there are too many.
  std::optional<detail::dynamic_group_views<char>> capture(  // wrap iterators in a std::string_view
      detail::lasting_text text) const {
    return find_groups(detail::whole_of(text));
  }

  /// The groups of a match that `prefix`, `search` or `find_all` found in `text`.
  detail::dynamic_group_views<char> groups(detail::lasting_text text, match found) const {
    return *find_groups(detail::part_of(text, found));
  }

  /// `matches` takes a wide text too, and these are the other members for one. All throw `pattern_error`
  /// unless the pattern has utf8.
  template <detail::wide_text Wide>
  CTLEX_TAGGED bool contains(Wide&& text) const {
    return searcher::contains(state_->table,
                              detail::checked_wide_text<detail::any_text>(*state_.owner, text));
  }
  template <detail::wide_text Wide>
  CTLEX_TAGGED auto prefix(Wide&& text, std::size_t from = 0) const {
    return detail::match_at<searcher>(state_->table, nullptr, lasting(std::forward<Wide>(text)), from);
  }
  template <detail::wide_text Wide>
  CTLEX_TAGGED auto search(Wide&& text, std::size_t from = 0) const {
    return detail::first_match<searcher>(state_->table, nullptr, lasting(std::forward<Wide>(text)), from);
  }
  template <detail::wide_text Wide>
  detail::owning_range<detail::match_producer<detail::either_searcher, detail::unit_of<Wide>>> find_all(
      Wide&& text, std::size_t from = 0) const {
    return {table(), nullptr, {lasting(std::forward<Wide>(text)), from}};
  }
  template <detail::wide_text Wide>
  detail::owning_range<detail::piece_producer<detail::either_searcher, detail::unit_of<Wide>>> split(
      Wide&& text) const {
    return {table(), nullptr, lasting(std::forward<Wide>(text))};
  }
  template <detail::wide_text Wide>
  auto capture(Wide&& text) const {
    return find_groups(detail::whole_of(lasting(std::forward<Wide>(text))));
  }
  template <detail::wide_text Wide>
  auto groups(Wide&& text, basic_match<detail::unit_of<Wide>> found) const {
    return *find_groups(detail::part_of(lasting(std::forward<Wide>(text)), found));
  }

  /// The number of groups, apart from the whole match.
  std::size_t group_count() const { return static_cast<std::size_t>(state_->groups.count); }

  /// The number of states of the minimal DFA over bytes, without the dead state; 0 if it runs without one.
  /// Under utf8 that DFA is built by this call, which throws `pattern_error` if it passes `max_states`.
  std::size_t state_count() const {
    return state_->table.automaton.has_symbols()
               ? static_cast<std::size_t>(state_->compile<detail::regex_dfa_pipeline>()->result.number)
               : state_->state_count;
  }

 private:
  friend detail::access;
  using state = detail::dynamic_regex_state;
  using searcher = detail::either_searcher;

  explicit dynamic_regex(std::shared_ptr<const state> built) : state_(std::move(built)) {}

  std::shared_ptr<const detail::either_tables> table() const { return {state_.owner, &state_->table}; }

  template <class Wide>
  detail::basic_input<detail::unit_of<Wide>> lasting(Wide&& text) const {
    return detail::checked_wide_text<detail::lasting_text>(*state_.owner, std::forward<Wide>(text));
  }

  template <class Char>
  std::optional<detail::dynamic_group_views<Char>> find_groups(const detail::capture_task<Char>& task) const {
    std::vector<std::basic_string_view<Char>> views;
    if (!state_->group_finder().find(task, views) && !task.is_known_to_match) return std::nullopt;
    return detail::dynamic_group_views<Char>({state_.owner, &state_->groups}, std::move(views));
  }

  static std::vector<dynamic_entry> after(std::string_view pattern, std::vector<dynamic_entry> entries) {
    entries.emplace(entries.begin(), pattern);
    return entries;
  }

  detail::never_null<state> state_;
};

/// The run-time counterpart of `regex_set`. It builds only the states that texts lead to, as `simulate_nfa`
/// does.
class dynamic_regex_set {
 public:
  /// Compiles a range of strings with the given definitions and options. Throws `pattern_error` if one is
  /// bad, whose `rule()` is that pattern's number.
  template <detail::pattern_range Patterns>
  explicit dynamic_regex_set(Patterns&& patterns, const std::vector<dynamic_entry>& entries = {})
      : state_(detail::build<state>(joined(patterns, entries))) {}
  /// The same for patterns written in place.
  explicit dynamic_regex_set(std::initializer_list<detail::listed_pattern> patterns,
                             const std::vector<dynamic_entry>& entries = {})
      : state_(detail::build<state>(joined(patterns, entries))) {}

  /// The same without throwing: on a fault it gives nothing, and fills `why` if that is given.
  template <detail::pattern_range Patterns = std::initializer_list<detail::listed_pattern>>
  static std::optional<dynamic_regex_set> try_compile(Patterns&& patterns,
                                                      const std::vector<dynamic_entry>& entries = {},
                                                      pattern_error* why = nullptr) {
    auto built = detail::try_build<state>(joined(patterns, entries), why);
    if (built == nullptr) return std::nullopt;
    return dynamic_regex_set(detail::never_null<state>(std::move(built)));
  }

  /// The patterns that match the whole text.
  detail::pattern_numbers<0> matches(  // wrap iterators in a std::string_view
      detail::any_text text) const {
    return state_->list_matches(text, detail::run_kind::whole_text);
  }

  /// The patterns that match anywhere.
  detail::pattern_numbers<0> search(  // wrap iterators in a std::string_view
      detail::any_text text) const {
    return state_->list_matches(text, detail::run_kind::search_for_all);
  }

  /// The same two for a wide text. They throw `pattern_error` unless the patterns have utf8.
  template <detail::wide_text Wide>
  detail::pattern_numbers<0> matches(Wide&& text) const {
    return state_->list_matches(detail::checked_wide_text<detail::any_text>(*state_.owner, text),
                                detail::run_kind::whole_text);
  }
  template <detail::wide_text Wide>
  detail::pattern_numbers<0> search(Wide&& text) const {
    return state_->list_matches(detail::checked_wide_text<detail::any_text>(*state_.owner, text),
                                detail::run_kind::search_for_all);
  }

 private:
  using state = detail::dynamic_set_state;

  explicit dynamic_regex_set(const detail::never_null<state>& built) : state_(built) {}

  static std::vector<dynamic_entry> joined(auto& patterns, const std::vector<dynamic_entry>& entries) {
    std::vector<dynamic_entry> all;
    // NOLINTNEXTLINE(performance-inefficient-vector-operation): a range need not know its size
    for (const auto& pattern : patterns) all.emplace_back(pattern);
    all.insert(all.end(), entries.begin(), entries.end());
    return all;
  }

  detail::never_null<state> state_;
};

/// The run-time counterpart of `lexer`. Its kinds are `int`.
class dynamic_lexer {
 public:
  /// The type of the tokens' kinds.
  using kind_type = int;
  /// The type of a cursor's modes.
  using mode_type = int;
  /// What `tokenize`, `for_each` and a cursor give.
  using token_type = token<int>;
  /// What a cursor's `state()` gives: the mode and the open pushes.
  using state = detail::lexer_state<int, detail::saved_modes_on_heap>;

  /// A `cursor` for a text of `Char`: char or, under utf8, char16_t, char32_t or wchar_t.
  template <class Char>
  class basic_cursor : public detail::cursor_base<detail::dynamic_ref, int, dynamic_lexer::state, Char> {
   public:
    /// Starts at the beginning of `text`, which must outlive the cursor and its tokens. Throws
    /// `pattern_error` if it is wide and the lexer has no utf8.
    basic_cursor(const dynamic_lexer& rules, detail::lasting_text::with_units<Char> text)
        : detail::cursor_base<detail::dynamic_ref, int, dynamic_lexer::state, Char>(
              detail::dynamic_ref(&rules.state_->table), text),
          state_(rules.state_) {
      if (detail::wide_character<Char>) state_->check_for_wide_text();
    }
    /// Goes on from an offset, with the state that a cursor had there or at the same place before an edit.
    basic_cursor(const dynamic_lexer& rules, detail::lasting_text::with_units<Char> text, std::size_t from,
                 const dynamic_lexer::state& saved)
        : basic_cursor(rules, text) {
      this->resume(from, saved);
    }

   private:
    friend detail::access;
    detail::name_table names() const { return state_->names.view(); }

    detail::never_null<detail::dynamic_lexer_state> state_;
  };

  /// Reads tokens on demand, as a `lexer`'s cursor does. It shares the lexer's tables, so it may outlive
  /// that.
  class cursor : public basic_cursor<char> {
   public:
    /// Starts at the beginning of `text`, which must outlive the cursor and its tokens.
    cursor(const dynamic_lexer& rules, detail::lasting_text text) : basic_cursor(rules, text) {}
    /// Goes on from an offset, with the state that a cursor had there or at the same place before an edit.
    cursor(const dynamic_lexer& rules, detail::lasting_text text, std::size_t from,
           const dynamic_lexer::state& saved)
        : basic_cursor(rules, text, from, saved) {}
    template <detail::wide_text Wide>
    cursor(const dynamic_lexer&, Wide&&) = delete;  // for wide text, use basic_cursor<Char> and ctlex::utf8
    template <detail::iterator_like Iterator>
    cursor(const dynamic_lexer&, Iterator, Iterator) = delete;  // wrap iterators in a std::string_view
  };

  /// Compiles a list of entries. Throws `pattern_error` if it is bad.
  explicit dynamic_lexer(const std::vector<dynamic_entry>& entries)
      : state_(detail::build<shared>(entries)) {}
  /// The same for entries written in place.
  dynamic_lexer(std::initializer_list<dynamic_entry> entries) : state_(detail::build<shared>(entries)) {}
  /// The same for bare patterns, whose kinds are their indices.
  template <class Text>
    requires std::is_convertible_v<const Text&, std::string_view>
  explicit dynamic_lexer(const std::vector<Text>& patterns)
      : state_(detail::build<shared>({patterns.begin(), patterns.end()})) {}

  /// Compiles without throwing: on a fault it gives nothing, and fills `why` if that is given.
  static std::optional<dynamic_lexer> try_compile(const std::vector<dynamic_entry>& entries,
                                                  pattern_error* why = nullptr) {
    auto built = detail::try_build<shared>(entries, why);
    if (built == nullptr) return std::nullopt;
    return dynamic_lexer(std::move(built));
  }
  /// The same for bare patterns.
  template <class Text>
    requires std::is_convertible_v<const Text&, std::string_view>
  static std::optional<dynamic_lexer> try_compile(const std::vector<Text>& patterns,
                                                  pattern_error* why = nullptr) {
    return try_compile(std::vector<dynamic_entry>(patterns.begin(), patterns.end()), why);
  }

  /// The tokens of `text`, as a lazy forward range. The text must outlive them.
  detail::owning_range<detail::token_producer<detail::dynamic_ref, char>>
  tokenize(  // wrap iterators in a std::string_view
      detail::lasting_text text) const {
    return {{state_.owner, &state_->table}, nullptr, text};
  }

  /// Calls `consume` with each token of `text`. If it returns false, scanning stops.
  template <class Consumer>
  CTLEX_PUBLIC void for_each(  // wrap iterators in a std::string_view
      detail::any_text text, Consumer&& consume) const {
    push(text, consume);
  }

  /// The same two for a wide text. They throw `pattern_error` unless the lexer has utf8.
  template <detail::wide_text Wide>
  detail::owning_range<detail::token_producer<detail::dynamic_ref, detail::unit_of<Wide>>> tokenize(
      Wide&& text) const {
    return {{state_.owner, &state_->table},
            nullptr,
            detail::checked_wide_text<detail::lasting_text>(*state_.owner, std::forward<Wide>(text))};
  }
  template <detail::wide_text Wide, class Consumer>
  CTLEX_PUBLIC void for_each(Wide&& text, Consumer&& consume) const {
    push(detail::checked_wide_text<detail::any_text>(*state_.owner, text), consume);
  }

  /// The kind of error tokens: -1, unless `on_error` names another.
  int error_kind() const { return state_->table.kinds[detail::no_rule]; }
  /// The kind of a cursor's end token: -2, unless `on_end` names another.
  int end_kind() const { return state_->table.end_kind; }

  /// A kind's name for messages: its first label, or else a literal's text in single quotes, or else its
  /// character or number. The view lasts as long as the lexer or a copy of it.
  std::string_view kind_name(int kind) const { return state_->names.view().kind_name(kind); }

  /// Why the token is an error, with the same lifetime. Empty for any other token.
  std::string_view error_reason(detail::token_of_any_width<int> found) const {
    return state_->names.view().error_reason(found);
  }

  /// A token for which `is_error()` holds, for a fault in what is scanned by hand.
  token_type error_token(detail::lasting_text text, std::size_t offset) const {
    return detail::error_by_hand(error_kind(), text, offset);
  }
  /// The same for a wide text.
  template <detail::wide_text Wide>
  token<int, detail::unit_of<Wide>> error_token(Wide&& text, std::size_t offset) const {
    return detail::error_by_hand(
        error_kind(), detail::lasting_wide_text<detail::unit_of<Wide>>(std::forward<Wide>(text)), offset);
  }

  /// The number of states of the minimal DFA of all the rules, without the dead state. That DFA is built by
  /// this call, which throws `pattern_error` if the keywords take it past `max_states`.
  std::size_t state_count() const {
    return static_cast<std::size_t>(state_->compile<detail::whole_dfa_pipeline>()->result.number);
  }

  /// The size of the tables that scanning reads.
  std::size_t table_bytes() const { return state_->table_bytes(); }

 private:
  friend detail::access;
  using shared = detail::dynamic_lexer_state;

  explicit dynamic_lexer(std::shared_ptr<const shared> built) : state_(std::move(built)) {}

  template <class Char, class Consumer>
  CTLEX_INLINE void push(detail::basic_input<Char> text, Consumer& consume) const {
    const auto owner = state_;        // `consume` may assign to this lexer, or destroy it
    const auto table = owner->table;  // a copy, which no store of the consumer's can alias
    if constexpr (detail::takes_tokens<Consumer, int, Char>())
      detail::for_each_token(detail::dynamic_ref(&table), text, consume);
  }

  detail::never_null<shared> state_;
};

}  // namespace ctlex
