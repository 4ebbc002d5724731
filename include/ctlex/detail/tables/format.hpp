// The tables that the scanners read. They are views: the arrays lie in static storage or belong to a dynamic
// object, and the same scanning code serves both. "By state" means that an array is indexed by state.
#pragma once

#include <type_traits>

#include "ctlex/detail/base/keyword_key.hpp"
#include "ctlex/detail/base/look_around.hpp"
#include "ctlex/detail/grammar/numbers.hpp"
#include "ctlex/detail/tables/prefilter.hpp"
#include "ctlex/detail/tables/symbol_map.hpp"

namespace ctlex::detail {

// What the scanner does after a rule has matched, as bits.
namespace action {
inline constexpr unsigned skip = 1;
inline constexpr unsigned error = 2;
inline constexpr unsigned enter = 4;               // go to the rule's target mode
inline constexpr unsigned save = 8;                // with `enter`, a push: save the current mode first
inline constexpr unsigned restore = 16;            // a pop
inline constexpr unsigned trim = 32;               // trailing context of a known length
inline constexpr unsigned split = 64;              // trailing context of varying length
inline constexpr unsigned look_ahead = 128;        // not a rule, but a row of lookahead_accepts
inline constexpr unsigned outcome = trim | split;  // both: not a rule, but an outcome (automata/dfa.hpp)
inline constexpr unsigned changes_mode = enter | save | restore;
inline constexpr unsigned special = changes_mode | trim | split | look_ahead;
}  // namespace action

// A set that windows test their bytes against. It has all of the bytes above 127, or none.
struct window_set {
  static constexpr int most_ranges = 10;

  // A byte is in the range if, with `bias` added, it is above `limit` as a signed number. Each is one byte,
  // four times over.
  struct range {
    uint32 bias;
    uint32 limit;
  };

  byte_set members;
  range ranges[most_ranges];  // the same set, for SSE2, which cannot look bytes up in a table
  int range_count;
};

// What scan/windows.hpp needs to guess the tokens of one mode, and to check each guess. window_planner.hpp
// proves on the DFA that the check is enough.
struct window_plan {
  static constexpr uint32 always = uint32{1} << 31;

  window_set word;
  window_set digit;
  window_set space;
  window_set quotable;    // the quote, and the bytes that may stand between two of it
  char quote;             // NUL if there is none. Nothing is then quotable, so a window ends there
  int opening_count;      // the edges out of the start state
  uint64 skipped_space;   // all bits if space is skipped, and none if it is a token
  byte_set extend_space;  // the other bytes with which skipped space may go on

  // The guess for a token may be wrong if conflicts[its first byte] and memberships[the byte after it] share
  // a bit. Each bit stands for a set of bytes on which the DFA may go on, and `always` for all bytes.
  uint32 conflicts[256];
  uint32 memberships[256];
  uint16 rules[256];  // by first byte
};

// A keyword is a literal that is looked up after the match, and has no states (see automata/keywords.hpp).
// Its record says where it lies in keyword_table::text, and whether it ignores case.
struct keyword_record {
  static constexpr uint32 pack(int begin, int length, bool ignores_case) {
    return static_cast<uint32>(begin << 9 | (ignores_case ? 256 : 0) | length);
  }
  CTLEX_INLINE static constexpr uint32 begin(uint32 record) { return record >> 9; }
  CTLEX_INLINE static constexpr uint32 length(uint32 record) { return record & 255; }
  CTLEX_INLINE static constexpr bool ignores_case(uint32 record) { return (record & 256) != 0; }
};

// A keyword in the form of a keyword_key. A text's key matches if, with the ignored bits set, it equals this
// one. Those are the case bits of the letters, if the keyword ignores case.
struct keyword_words {
  uint64 head;
  uint64 tail;
  uint64 ignored_in_head;
  uint64 ignored_in_tail;
  uint64 length;

  CTLEX_INLINE static constexpr keyword_words of(uint32 record, const char* text, std::size_t readable) {
    const keyword_key key =
        keyword_key::of(text + keyword_record::begin(record), keyword_record::length(record), readable);
    const bool ignores_case = keyword_record::ignores_case(record);
    return {key.head, key.tail, ignored_bits(key.head, ignores_case), ignored_bits(key.tail, ignores_case),
            key.length};
  }
};

// A perfect hash of the keywords. The top bits of a key's hash choose a seed, and place_of() makes an index
// into `places` from the hash and the seed.
struct keyword_table {
  const uint32* seeds;
  const uint16* places;   // a keyword's index each. An unused place may have any, since it is compared anyway
  const uint32* records;  // by keyword
  const char* text;
  const keyword_words* words;  // by keyword. Compact tables compute them from the records
  const uint32* lengths;  // by first byte: a bit for each keyword's length, modulo 32. Not in compact tables
  const byte_set* modes;  // by keyword, if there are several modes
  uint16 first_rule;      // the rule_id of keyword 0; the others follow in order
  uint8 seed_shift;
  uint8 place_shift;
  uint8 longest;
  bool ignores_case;
  bool has_modes;

  CTLEX_INLINE static constexpr uint64 place_of(uint64 hash, uint32 seed, int shift) {
    return hash * seed >> shift;
  }
};

// How the transitions are stored. A dynamic object has `either`, and chooses at run time.
enum class rows : unsigned char { dense, packed, either };

// The features that a grammar uses. The scalar code is compiled for one layout, and leaves the others out.
struct layout {
  rows storage = rows::dense;
  bool has_wide_states = false;  // a state or an accepting rule takes 16 bits, not 8
  bool has_anchors = false;
  bool has_lookbehind = false;
  bool has_modes = false;
  bool skips_change_mode = false;  // some `skip` rule changes the mode
  bool has_context = false;        // trailing context
  bool has_keywords = false;
  bool has_empty_tokens = false;
  bool may_be_utf8 = false;
  bool has_symbols = false;  // it runs on characters (base/symbols.hpp)
  bool has_direct_code = false;
  bool has_windows = false;
  int max_depth = 0;
  int state_words = 1;  // the 64-bit words in a set of states

  CTLEX_INLINE constexpr bool is_compact() const { return storage == rows::packed; }
  CTLEX_INLINE constexpr bool is_dynamic() const { return storage == rows::either; }
};

template <layout Layout>
using state_type = std::conditional_t<Layout.has_wide_states, uint16, uint8>;

template <layout Layout>
using base_type = std::conditional_t<Layout.has_wide_states, uint32, uint16>;

// With symbols, `classes` sends every byte outside ASCII to the dead state, so that a loop over ASCII needs
// no test of its own. The symbols' classes follow, at these indices.
CTLEX_INLINE constexpr int column_index_of(int symbol) { return symbol < 0x80 ? symbol : symbol + 0x80; }

// The DFA. A step is next[(state << row_shift) + classes[byte]]. For (a|b)*abb, a is class 1, b is class 2
// and every other byte is class 0, so rows are four wide:
//
//   state             0 (dead)   1         2         3         4
//   next              0 0 0 0    0 2 1 0   0 2 3 0   0 2 4 0   0 2 1 0
//   accepting_rules   0          0         0         0         1
//
// Start states are listed by slot. Each mode has a slot, and a rule r(?=s) whose s varies in length has two
// more, for r alone and s alone.
template <layout Layout>
struct tables {
  const uint8* classes;                       // by byte
  const state_type<Layout>* next;             // by state and class; if packed, by base[state] + class
  const state_type<Layout>* starts;           // by slot, then by the column of the byte before the token
  const state_type<Layout>* accepting_rules;  // by state
  const uint8* actions;                       // by accepting rule
  // Packed rows overlap in `next`. The cell at base[state] + class belongs to the state if `check` has the
  // state there. Otherwise the transition goes to defaults[state].
  const base_type<Layout>* base;
  const state_type<Layout>* check;
  const state_type<Layout>* defaults;
  const uint16* lookahead_accepts;  // by row, then by column: see automata/look_columns.hpp
  const uint16* ahead_columns;      // by byte; null if a column is just a look_kind
  const uint16* behind_columns;     // the same, for the byte behind
  const uint8* targets;             // by rule: the index of the mode that it enters
  const int* contexts;       // by rule: the length to trim, or the first of its two slots; see also outcome()
  const int* mode_values;    // by mode index: the user's value for that mode
  const window_plan* plans;  // by mode index, for the first planned_modes
  const prefilter* search;   // null if there is none
  const uint8* state_labels;  // by state: its label in the direct code, or 0 if it has none
  const uint8* byte_tables;   // the direct code's bitmaps and jump tables, of 256 entries each
  prefix_filter prefixes;
  keyword_table keywords;
  symbol_map characters;
  uint16 max_rollback;     // at least the number of live states, so a longer run has gone round a cycle
  uint16 first_lookahead;  // an accepting rule of first_lookahead + n stands for row n of lookahead_accepts
  uint16 ahead_column_count;
  uint16 behind_column_count;
  uint16 max_depth;
  uint8 named_modes;
  uint8 planned_modes;
  uint8 row_shift;
  bool has_anchors;
  bool is_utf8;
  bool is_packed;

  CTLEX_INLINE constexpr bool packed() const {
    return Layout.storage == rows::either ? is_packed : Layout.storage == rows::packed;
  }

  CTLEX_INLINE constexpr bool has_symbols() const {
    return Layout.has_symbols && (!Layout.is_dynamic() || characters.value_count != 0);
  }

  CTLEX_INLINE constexpr unsigned step_by_column(unsigned state, unsigned column) const {
    CTLEX_COUNT(steps);
    if (!packed()) return next[(state << row_shift) + column];
    const unsigned at = base[state] + column;
    return check[at] == state ? next[at] : defaults[state];
  }

  // With symbols, a unit outside ASCII leads to the dead state. Its character may not: see step().
  CTLEX_INLINE constexpr unsigned step_by_unit(unsigned state, auto unit) const {
    return step_by_column(state, classes[as_byte(unit)]);
  }

  CTLEX_INLINE constexpr unsigned step_by_symbol(unsigned state, int symbol) const {
    return step_by_column(state, classes[has_symbols() ? column_index_of(symbol) : symbol]);
  }

  CTLEX_INLINE constexpr unsigned step_outside_ascii(unsigned state, int symbols) const {
    state = step_by_column(state, classes[symbol_pair::first(symbols) + 0x80]);
    const int second = symbol_pair::second(symbols);
    if (second == 0) [[likely]] {
      return state;
    }
    return step_by_column(state, classes[second + 0x80]);
  }

  CTLEX_INLINE constexpr unsigned step(unsigned state, text_character read) const {
    return Layout.has_symbols && has_symbols() && read.symbols >= 0x80
               ? step_outside_ascii(state, read.symbols)
               : step_by_column(state, classes[read.symbols]);
  }

  template <class Char>
  CTLEX_INLINE constexpr text_character read(basic_input<Char> text, std::size_t at) const {
    if constexpr (Layout.has_symbols) return characters.read(text, at);
    return {as_byte(text.data[at]), 1};
  }

  CTLEX_INLINE constexpr int starts_in_a_slot() const {
    return Layout.has_lookbehind ? behind_column_count : look_kind_count;
  }

  template <class Char>
  CTLEX_INLINE constexpr unsigned start(int slot, basic_input<Char> text, std::size_t at) const {
    return starts[slot * starts_in_a_slot() + (Layout.has_anchors ? column_behind(text, at) : 0)];
  }

  CTLEX_INLINE constexpr bool is_outcome(rule_id rule) const {
    return Layout.has_context && (actions[rule] & action::outcome) == action::outcome;
  }

  // An outcome's size, and then its items, in which a rule is a rule_id. They lie further on in `contexts`.
  CTLEX_INLINE constexpr const int* outcome(rule_id rule) const { return contexts + contexts[rule]; }

  // Whether what `state` accepts depends on the text ahead.
  CTLEX_INLINE constexpr bool looks_ahead(unsigned state) const {
    return Layout.has_anchors && accepting_rules[state] >= first_lookahead;
  }

  // The rule that `state` accepts at a place in the text.
  template <class Char>
  CTLEX_INLINE constexpr rule_id accepts(unsigned state, basic_input<Char> text, std::size_t at) const {
    const unsigned found = accepting_rules[state];
    return !Layout.has_anchors || found < first_lookahead ? static_cast<rule_id>(found)
                                                          : rule_in_row(found, column_ahead(text, at));
  }

  // `found` is from accepting_rules, and stands for a row of lookahead_accepts.
  CTLEX_INLINE constexpr rule_id rule_in_row(unsigned found, unsigned ahead) const {
    return static_cast<rule_id>(lookahead_accepts[(found - first_lookahead) * ahead_column_count + ahead]);
  }

  template <class Char>
  CTLEX_INLINE constexpr unsigned column_ahead(basic_input<Char> text, std::size_t at) const {
    if (ahead_column_count == look_kind_count) return static_cast<unsigned>(look_ahead(text, at));
    const look_kind kind = close_look_ahead(text, at);
    return kind == look_kind::word || kind == look_kind::other
               ? ahead_columns[symbol_pair::first(read(text, at).symbols)]
               : static_cast<unsigned>(kind);
  }

  template <class Char>
  CTLEX_INLINE constexpr int column_behind(basic_input<Char> text, std::size_t at) const {
    if constexpr (Layout.has_lookbehind) {
      if (at > 0 && behind_column_count > look_kind_count)
        return behind_columns[characters.symbol_before(text, at)];
    }
    return static_cast<int>(look_behind(text, at));
  }
};

}  // namespace ctlex::detail
