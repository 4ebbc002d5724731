// Finds the long runs of plain words in an alternation, such as a dictionary: `apple|apricot|...|zucchini`. A
// plain word has only characters that stand for themselves, and escaped punctuation.
//
// A pattern is parsed in one step, and the compiler allows a step a few thousand characters. So the parser
// only skims such a run, and makes it one leaf. word_graph.hpp reads the words later.
#pragma once

#include "ctlex/detail/base/symbols.hpp"
#include "ctlex/detail/syntax/pattern_reader.hpp"

namespace ctlex::detail {

struct word_list {
  // A shorter run is parsed as usual, which gives a search better needles (tables/prefilter.hpp).
  static constexpr int least_text = 2048;
  static constexpr int least_words = 64;

  entry_index entry;
  int begin;  // in that entry's text
  int end;
  pattern_flags flags;
  int longest;  // word, in characters
  int leaf;     // its index in the tree

  // These are filled in with its graph.
  int shared;  // the subtree that lists the edges
  int node_count;
  int least_bytes;  // of a match
  int most_bytes;
  int common_start;  // the bytes of text with which all the words begin, up to an escape
  int common_end;
};

struct skimmed_words {
  word_list list;
  bool is_worth_a_graph;
};

constexpr int characters_in_word(const char* at, const char* end, bool is_utf8) {
  int count = 0;
  for (; at != end; at += *at == '\\' ? 2 : 1) count += is_utf8 && (*at & 0xC0) == 0x80 ? 0 : 1;
  return count;
}

// Skims the words from `in.at` on, up to the first alternative that is anything else. It costs the compiler
// one step for most bytes.
constexpr skimmed_words skim_words(const pattern_reader& in) {
  constexpr byte_set special = byte_set::of_each("\\|()[{.*+?^$");
  constexpr byte_set escaped = special | byte_set::of_each("]}-/#&~ ");
  // Without utf8, a letter outside ASCII that is to ignore case needs the parser's warning.
  const byte_set stops = in.flags.ignore_case && !in.flags.utf8 ? special | outside_ascii : special;

  word_list list{};
  list.entry = in.entry;
  list.begin = list.end = in.at;
  list.flags = in.flags;
  const char* const text = in.text;
  const int size = in.size;
  int words = 0;
  bool has_long_word = false;
  for (int begin = in.at, at = begin;; begin = ++at) {
    for (;; at += 2) {
      while (at < size && (stops.words[(text[at] & 0xFF) >> 6] >> (text[at] & 63) & 1) == 0) ++at;
      if (at + 1 >= size || text[at] != '\\' || !escaped.has(as_byte(text[at + 1]))) break;
    }
    if (at == begin || (at < size && text[at] != '|' && text[at] != ')')) break;
    ++words;
    list.end = at;
    if (at - begin > list.longest)
      list.longest = larger(list.longest, characters_in_word(text + begin, text + at, in.flags.utf8));
    has_long_word = has_long_word || characters_in_word(text + begin, text + at, /*is_utf8=*/true) > 1;
    if (at == size || text[at] == ')') break;
  }
  // `(?<=a|b)` and `(?:a|b)++` need single characters to stay as they are.
  return {list,
          words >= word_list::least_words && list.end - list.begin >= word_list::least_text && has_long_word};
}

}  // namespace ctlex::detail
