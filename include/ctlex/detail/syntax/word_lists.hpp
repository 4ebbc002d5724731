// Finds the long runs of plain words in an alternation, such as a dictionary: `apple|apricot|...|zucchini`.
//
// A pattern is parsed in one step, and the compiler allows a step a few thousand characters. So the parser
// only skims such a run, and makes it one leaf. word_graph.hpp reads the words later.
#pragma once

#include "ctlex/detail/syntax/pattern_reader.hpp"

namespace ctlex::detail {

struct word_list {
  static constexpr int least_words = 64;

  entry_index entry;
  int begin;  // in that entry's text
  int end;
  pattern_flags flags;
  int longest;  // no word has more characters

  // These are filled in with its graph.
  int shared;  // the subtree that lists the edges
  int node_count;
  int least_bytes;  // of a match
  int most_bytes;
};

struct skimmed_words {
  word_list list;
  bool is_worth_a_graph;
};

// The bytes that a word's first character is written with.
constexpr int typed_length(const char* word, int size) {
  return word[0] == '\\' ? 2 : decode_utf8(word, static_cast<std::size_t>(size)).length;
}

// Skims the words from `in.at` on, up to the first alternative that is anything else. It costs the compiler
// one step for most bytes.
constexpr skimmed_words skim_words(const pattern_reader& in) {
  constexpr auto bytes_of = [](std::string_view members) {
    byte_set all{};
    for (const char each : members) all.add(each);
    return all;
  };
  constexpr byte_set special = bytes_of("\\|()[{.*+?^$");
  constexpr byte_set escaped = special | bytes_of("]}-/#&~ ");
  // Without utf8, a letter outside ASCII that is to ignore case needs the parser's warning.
  const byte_set stops = in.flags.ignore_case && !in.flags.utf8 ? special | outside_ascii : special;

  word_list list{in.entry, in.at, in.at, in.flags, 0, 0, 0, 0, 0};
  const char* const text = in.text;
  const int size = in.size;
  int words = 0;
  bool has_long_word = false;  // `(?<=a|b)` and `(?:a|b)++` need single characters to stay as they are
  for (int begin = in.at, at = begin;; begin = ++at) {
    for (;; at += 2) {
      while (at < size && (stops.words[(text[at] & 0xFF) >> 6] >> (text[at] & 63) & 1) == 0) ++at;
      if (at + 1 >= size || text[at] != '\\' || !escaped.has(as_byte(text[at + 1]))) break;
    }
    if (at == begin || (at < size && text[at] != '|' && text[at] != ')')) break;
    ++words;
    list.end = at;
    list.longest = larger(list.longest, at - begin);
    has_long_word = has_long_word || at - begin > typed_length(text + begin, at - begin);
    if (at == size || text[at] == ')') break;
  }
  return {list, words >= word_list::least_words && has_long_word};
}

}  // namespace ctlex::detail
