// The lexer that the compiler builds.
#pragma once

#include <cstddef>
#include <string_view>
#include <type_traits>

#include "ctlex/detail/api/cursor.hpp"
#include "ctlex/detail/api/range.hpp"
#include "ctlex/detail/api/source.hpp"
#include "ctlex/detail/api/static_names.hpp"
#include "ctlex/detail/api/text_function.hpp"
#include "ctlex/detail/api/warnings.hpp"
#include "ctlex/detail/scan/direct/direct_code.hpp"
#include "ctlex/rules.hpp"

namespace ctlex {

namespace detail {

template <class T>
inline constexpr bool is_one_type = true;
template <class First, class Second>
inline constexpr bool is_one_type<mixed<First, Second>> = false;

template <class T>
using or_int = std::conditional_t<std::is_enum_v<T>, T, int>;
template <class T>
using scoped_or_int = std::conditional_t<unscoped_enum<T>, int, or_int<T>>;

template <layout Layout, class Kind, array_sizes Sizes, int KindCount>
struct frozen_lexer : frozen<lexer_tables<Layout, Kind>, Sizes> {
  Kind kinds[static_cast<unsigned>(KindCount)]{};

  constexpr explicit frozen_lexer(const table_data& source)
      : frozen<lexer_tables<Layout, Kind>, Sizes>(source) {
    for (int rule = 0; rule + 1 < source.rules.kinds.size; ++rule)
      kinds[rule] = static_cast<Kind>(source.rules.kinds.data[rule]);
  }

  constexpr lexer_tables<Layout, Kind> view(const table_data& source) const {
    auto result = frozen<lexer_tables<Layout, Kind>, Sizes>::view(source);
    result.kinds = kinds;
    if (source.rules.kinds.size > 0) result.end_kind = static_cast<Kind>(source.rules.kinds.back());
    return result;
  }
};

// The `Member`s of a lexer's text_functions.
template <class Facts, class LexerRef>
struct tokenize_member : Facts {
  template <class Char>
  CTLEX_INLINE static constexpr scan_range<token_producer<LexerRef, Char>> run(basic_input<Char> text) {
    return {&LexerRef::table(), nullptr, text};
  }
};

template <class Facts, auto ErrorKind>
struct error_token_member : Facts {
  static constexpr auto run(auto text, std::size_t offset) { return error_by_hand(ErrorKind, text, offset); }
};

// The members of a `lexer`. They are in a base, so that their names are short (grammar/short_name.hpp).
template <class Source>
class lexer_members {
  friend access;
  using source = Source;
  using compiled = detail::compiled<source, lexer_pipeline>;  // driver/pipelines.hpp has the stages

  static_assert(check<typename compiled::error>::passes);
  static_assert(is_one_type<typename source::types::kind>,
                "mixed kind types: the kinds of the rules, on_error and on_end must all be of one enum "
                "class, or else all be integers, characters and unscoped enums");
  static_assert(is_one_type<typename source::types::mode>,
                "mixed mode types: name all modes by enumerators of one enum");

  static_assert(std::is_enum_v<scoped_or_int<typename source::types::kind>> ||
                    find_wide_kind(source::entries.list()) < 0,
                "too large: a kind that is carried as an int must fit 32 bits; use an enum class");

  static constexpr table_shape shape = shape_of(compiled::result());

 public:
  /// The rules' scoped enum, or else `int`.
  using kind_type = scoped_or_int<typename source::types::kind>;
  /// What `tokenize`, `for_each`, a cursor and a stream give.
  using token_type = token<kind_type>;
  /// The modes' enum, or else `int`.
  using mode_type = or_int<typename source::types::mode>;

  /// What a cursor's `state()` gives: the mode and the open pushes.
  using state = lexer_state<mode_type, saved_modes<shape.scanning.max_depth>>;

  /// The kind of error tokens: `kind_type(-1)`, unless `on_error` names another.
  static constexpr kind_type error_kind = static_cast<kind_type>(shape.error_kind);
  /// The kind of a cursor's end token: `kind_type(-2)`, unless `on_end` names another.
  static constexpr kind_type end_kind = static_cast<kind_type>(shape.end_kind);

 private:
  using frozen = frozen_lexer<shape.scanning, kind_type, shape.sizes, shape.kind_count>;
  using warnings = argument_types<source, mode_type, shape.warnings>;

  // A class of its own has a shorter name in a debugger. The argument keeps files with and without
  // CTLEX_NO_SIMD, whose tables differ, from sharing its symbols.
  template <bool HasVectors>
  struct program_for : static_program<frozen, compiled, shape.jump_label_count> {};
  using program = program_for<CTLEX_VECTORS>;
  using self = static_lexer_ref<program>;
  using wide_text_facts = grammar_facts<shape.is_utf8, shape.has_symbols>;
  using static_names = detail::static_names<source, compiled, error_kind, end_kind>;

  CTLEX_INLINE static constexpr const auto& table() { return static_tables<frozen, compiled>; }

 public:
  /// `tokenize(text)`: the tokens of `text`, as a lazy forward range. The text must outlive them. Under utf8
  /// it may be wide, here and below.
  static constexpr text_function<tokenize_member<wide_text_facts, self>,
                                 typename warnings::template for_first_mode<lasting_text>>
      tokenize{};

  /// Calls `consume` with each token of `text`. If it returns false, scanning stops.
  template <class Consumer>
  CTLEX_PUBLIC static constexpr void for_each(  // wrap iterators in a std::string_view
      typename warnings::template for_first_mode<any_text> text, Consumer&& consume) {
    if constexpr (takes_tokens<Consumer, kind_type>()) detail::for_each_token(self{}, text, consume);
  }

  /// The same for a wide text.
  template <wide_text Wide, class Consumer>
    requires(wide_text_facts::is_utf8)
  CTLEX_PUBLIC static constexpr void for_each(Wide&& text, Consumer&& consume) {
    static_assert(scans_wide_text<shape.has_symbols>());
    const wide_parameter<typename warnings::template for_first_mode<any_text>, Wide> checked = text;
    if constexpr (takes_tokens<Consumer, kind_type, unit_of<Wide>>())
      detail::for_each_token(self{}, checked, consume);
  }

  /// A `cursor` for a text of `Char`: char or, under utf8, char16_t, char32_t or wchar_t.
  template <class Char>
  class basic_cursor : public cursor_base<self, mode_type, lexer_members::state, Char> {
    static_assert(scans_wide_text<std::is_same_v<Char, char> || (shape.is_utf8 && shape.has_symbols)>());

   public:
    /// Starts at the beginning of `text`, which must outlive the cursor and its tokens.
    CTLEX_PUBLIC constexpr basic_cursor(
        typename warnings::template for_any_mode<lasting_text::with_units<Char>> text)
        : cursor_base<self, mode_type, lexer_members::state, Char>(self{}, text) {}
    /// Goes on from an offset, with the state that a cursor had there or at the same place before an edit.
    CTLEX_PUBLIC constexpr basic_cursor(
        typename warnings::template for_any_mode<lasting_text::with_units<Char>> text, std::size_t from,
        const lexer_members::state& saved)
        : basic_cursor(text) {
      this->resume(from, saved);
    }
    /// A cursor on the empty text.
    CTLEX_PUBLIC constexpr basic_cursor()
        : cursor_base<self, mode_type, lexer_members::state, Char>(self{}, {no_units<Char>, 0}) {}

   private:
    friend access;
    static constexpr name_table names() { return static_names::view(); }
  };

  /// Reads tokens on demand, for a parser. It is a value: copy it to backtrack.
  class cursor : public basic_cursor<char> {
   public:
    /// Starts at the beginning of `text`, which must outlive the cursor and its tokens.
    CTLEX_PUBLIC constexpr cursor(const typename warnings::template for_any_mode<lasting_text> text)
        : basic_cursor<char>(text) {}
    /// Goes on from an offset, with the state that a cursor had there or at the same place before an edit.
    CTLEX_PUBLIC constexpr cursor(const typename warnings::template for_any_mode<lasting_text> text,
                                  std::size_t from, const lexer_members::state& saved)
        : basic_cursor<char>(text, from, saved) {}
    /// A cursor on the empty text.
    CTLEX_PUBLIC constexpr cursor() = default;
    template <wide_text Wide>
    cursor(Wide&&) = delete;  // convert a wide string to UTF-8, or use basic_cursor<Char> and ctlex::utf8
    template <iterator_like Iterator>
    cursor(Iterator, Iterator) = delete;  // wrap iterators in a std::string_view
  };

  /// A kind's name for messages: its first label, or else a literal's text in single quotes, or else its
  /// enumerator's name, or else its character or number.
  static constexpr std::string_view kind_name(kind_type kind) {
    return static_names::view().kind_name(static_cast<long long>(kind));
  }

  /// Why the token is an error: its `invalid` rule's label, or a few words. Empty for any other token.
  static constexpr std::string_view error_reason(token_of_any_width<kind_type> found) {
    return static_names::view().error_reason(found);
  }

  /// `error_token(text, offset)`: a token for which `is_error()` holds, for a fault in what is scanned by
  /// hand.
  static constexpr text_function<error_token_member<wide_text_facts, error_kind>, lasting_text, std::size_t>
      error_token{};

  /// The number of states of the minimal DFA of all the rules, without the dead state.
  template <class Deferred = source>
  static constexpr std::size_t state_count() {
    return number_from<Deferred, whole_dfa_pipeline>();
  }

  /// The size of the static data that scanning reads.
  static constexpr std::size_t table_bytes() { return access::table_bytes<lexer_members>(); }
};

}  // namespace detail

/// A maximal-munch tokenizer, built by the compiler from a list of patterns or rules, definitions and
/// options. The longest match wins, and among equals the earliest rule.
template <detail::argument... Entries>
class lexer : public detail::lexer_members<detail::source_of<Entries...>> {};

}  // namespace ctlex
