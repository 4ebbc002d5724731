// Turns a word list (word_lists.hpp) into a graph in which the words share their beginnings and their
// endings, a DAWG. The later stages then work on about as many positions as the minimal DFA has edges.
//
//   tap|top|to        3 -t-> 2      2 -a-> 1      1 -p-> 0      (node 0 is the end)
//                                   2 -o-> 1
//                                   2 -o-> 0
//
// The words go into a trie, whose equal nodes are then merged, from the leaves up. A word shares an edge only
// if that is the node's newest for its letter. So of two words that can both match, the earlier keeps the
// earlier path, which leftmost_first needs. In `ab|a|abc`, `abc` cannot share the `a` of `ab`, or it would
// come before `a`.
//
// Each edge is written to the tree as its letter's leaf and an op::link. A node's edges come after those of
// its targets, with the preferred one last.
#pragma once

#include "ctlex/detail/syntax/atom_parser.hpp"

namespace ctlex::detail {

class word_graph {
 public:
  int unread = 0;    // the bytes of the list that are not yet in the trie
  int unmerged = 0;  // the trie's nodes below this one have not been written
  int traits = 0;    // pattern_traits

  constexpr explicit word_graph(syntax_tree& tree) : tree_(tree) {}

  constexpr cost begin(word_list& list) {
    newest_ = vec<int>(root + 1, none);
    edges_.size = hashed_edges_.size = letters_.size = 0;
    by_key_ = by_character_ = {};
    merged_ = {};
    merged_.intern();  // the end
    has_raw_byte_ = 0;
    unread = list.end - list.begin;
    list.shared = tree_.share(tree_.nodes.size);
    list.least_bytes = list.longest * 4;
    list.common_start = list.common_end = list.flags.ignore_case ? 0 : list.longest * 4;
    return 100;
  }

  // `in` is a reader of the list's entry.
  constexpr cost add_word(word_list& list, pattern_reader in) {
    const int begin = in.at = list.end - unread;
    work_ = 20;
    int least = 0;
    int most = 0;
    for (int node = root; node != end; work_ += 12) {
      if (in.text[in.at] == '\\') ++in.at;
      const int letter = letter_of(in.typed(), in.flags);
      // A letter is the shortest of its cases. Beside k, the Kelvin sign has three bytes.
      const int bytes = letter < 0x80 || letter >= raw ? 1 : utf8_length(letter);
      least += bytes;
      most += in.flags.ignore_case && in.flags.utf8 ? larger(bytes, 3) : bytes;
      node = follow(node, letter, in.at == in.size || in.text[in.at] == '|');
    }
    list.least_bytes = smaller(list.least_bytes, least);
    list.most_bytes = larger(list.most_bytes, most);
    note_common_text(list, in.text, begin, in.at);
    unread = larger(list.end - in.at - 1, 0);
    unmerged = newest_.size - root;
    return work_;
  }

  // A node's targets were made after it, so they are merged by now, and newest_ has their numbers in the
  // graph.
  constexpr cost merge_node(word_list& list, const pattern_reader& in) {
    const int in_trie = root + --unmerged;
    for (int edge = newest_.data[in_trie]; edge != none; edge = edges_.data[edge + older]) {
      const int target = edges_.data[edge + leads_to];
      merged_.items.push(edges_.data[edge + takes]);
      merged_.items.push(target == end ? end : newest_.data[target]);
    }
    const int known = merged_.count;
    const int node = newest_.data[in_trie] = merged_.intern();
    const slice<int> items = merged_[node];
    if (node < known) return 20 + 3 * items.size;
    for (int index = 0; index < items.size; index += 2) {
      traits |= leaf_writer(tree_, in).add(items.data[index]);
      tree_.nodes.push({op::link, node, items.data[index + 1]});
      tree_.word_edges += items.data[index] < 0x80 ? 1 : 3;  // on bytes, a character takes about three
    }
    list.node_count = merged_.count;
    tree_.shared.data[list.shared].end = tree_.nodes.size;
    return 30 + 10 * items.size;
  }

  constexpr void serialize(auto& archive) {
    archive(unread, unmerged, traits, newest_, edges_, by_key_, hashed_edges_, by_character_, letters_,
            merged_, has_raw_byte_);
  }

 private:
  static constexpr int none = -1;
  static constexpr int end = 0;                   // of the trie and of the graph
  static constexpr int root = 1;                  // of the trie. The graph's is its last node
  static constexpr int raw = max_code_point + 1;  // from here on, a letter is a byte that is not UTF-8

  enum edge_field : unsigned char { takes, leads_to, older, field_count };

  struct leaf_writer : atom_parser {
    constexpr leaf_writer(syntax_tree& tree, const pattern_reader& reader) : atom_parser(tree, reader) {}

    constexpr int add(int letter) {
      add_character({letter % raw, letter >= 0x80 && letter < raw});
      return traits();
    }
  };

  // Shortens what all words begin and end with. Each word's start is compared with the list's first word, and
  // its end with the last.
  static constexpr void note_common_text(word_list& list, const char* text, int begin, int end_of_word) {
    const auto count_alike = [&](int most, const char* own, const char* known, int step) {
      int count = 0;
      for (most = smaller(most, end_of_word - begin); count < most; ++count) {
        if (own[step * count] != known[step * count] || own[step * count] == '\\') break;
      }
      return count;
    };
    if (list.common_start > 0)
      list.common_start = count_alike(list.common_start, text + begin, text + list.begin, 1);
    if (list.common_end > 0)
      list.common_end = count_alike(list.common_end, text + end_of_word - 1, text + list.end - 1, -1);
  }

  // A number that a character shares with its other cases.
  constexpr int letter_of(character found, const pattern_flags& flags) {
    if (found.value < 0x80)
      return flags.ignore_case && is_letter(found.value) ? found.value | 32 : found.value;
    if (!found.is_wide) return has_raw_byte_ = 1, raw + found.value;
    work_ += 20;
    if (!flags.ignore_case) return found.value;
    const auto key = static_cast<uint64>(found.value);
    if (const int known = by_character_.find(key); known >= 0) return letters_.data[known];
    char_set cases;
    cases.add(found.value, found.value);
    work_ += 40 + fold_unicode(cases);
    const int first = cases.ranges[0].first;
    by_character_.add(key);
    letters_.push(first < 0x80 ? first | 32 : first);
    return letters_.back();
  }

  // A raw byte may be the start of a character, so after one the edges outside ASCII are not shared.
  constexpr int follow(int node, int letter, bool is_last) {
    if (letter < 0x80 || has_raw_byte_ == 0) {
      const int edge = newest_edge(node, letter);
      if (edge != none && (edges_.data[edge + leads_to] == end) == is_last)
        return edges_.data[edge + leads_to];
    }
    const int fields[field_count] = {letter, is_last ? end : newest_.size, newest_.data[node]};
    newest_.data[node] = edges_.size;
    if (is_hashed(node, letter)) by_key_.add(key_of(node, letter)), hashed_edges_.push(edges_.size);
    edges_.append(fields, field_count);
    if (!is_last) newest_.push(none);
    return fields[leads_to];
  }

  // Most nodes have an edge or two, but in Chinese any may have thousands.
  static constexpr bool is_hashed(int node, int letter) { return node == root || letter >= 0x80; }
  static constexpr uint64 key_of(int node, int letter) {
    return static_cast<uint64>(node) << 22 | static_cast<uint64>(letter);
  }

  constexpr int newest_edge(int node, int letter) {
    if (is_hashed(node, letter)) {
      work_ += 10;
      const int found = by_key_.find(key_of(node, letter));
      return found < 0 ? none : hashed_edges_.data[found];
    }
    int edge = newest_.data[node];
    while (edge != none && edges_.data[edge + takes] != letter) edge = edges_.data[edge + older], ++work_;
    return edge;
  }

  syntax_tree& tree_;
  vec<int> newest_;  // by node of the trie: its newest edge or, once it is merged, its node in the graph
  vec<int> edges_;   // the edge_fields of each
  hash_index by_key_;
  vec<int> hashed_edges_;
  hash_index by_character_;
  vec<int> letters_;
  list_table merged_;  // by node of the graph: the letter and the target of each edge
  int has_raw_byte_ = 0;
  cost work_ = 0;  // for the current step
};

}  // namespace ctlex::detail
