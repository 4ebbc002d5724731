// A set of code points as an automaton over bytes, with as few nodes as can be.
//
// UTF-8 writes a code point in base 64, so the automaton starts as a trie of its digits. At each level, the
// digits after which every code point is in the set share one edge, and each other digit that occurs gets its
// own. Nodes are made from the leaves up, and an older node with the same edges is used again. For U+0080 to
// U+0104, which are C2 80 to C4 84:
//
//   node 1: [80-84] to 0     node 2: [80-BF] to 0     node 3, the start: C4 to 1, [C2-C3] to 2
#pragma once

#include "ctlex/detail/base/hash_index.hpp"
#include "ctlex/detail/syntax/char_set.hpp"

namespace ctlex::detail {

inline constexpr int varying_length = -1;

// Edges are in the order of their sources. Node 0 is the end, and the last source is the start.
struct class_edge {
  int source;
  int label;
  int target;  // less than the source
};

class utf8_automaton {
 public:
  constexpr utf8_automaton(slice<char_range> members, set_table& labels, vec<class_edge>& out)
      : ranges_(members), labels_(labels), out_(out) {}

  // Appends the edges. Returns the length of every member in bytes, or varying_length.
  constexpr int build() {
    skip_to(0);
    constexpr int ends[] = {0x80, 0x800, 0x10000, max_code_point + 1};
    int length = 0;
    for (int digits = 1; digits <= 4; ++digits) {
      if (first_ >= ends[digits - 1]) continue;
      length = length == 0 ? digits : varying_length;
      add_edges(0, ends[digits - 1], digits, digits == 1 ? 0 : utf8_lead_bits(digits));
    }
    if (length == 0) open_.push({0, labels_.intern({}), 0});
    add_node(0);
    return length == 0 ? 1 : length;
  }

 private:
  // Pushes onto open_ the edges for the members from first_ up to `end`, and skips past those. They have
  // `digits` bytes to go. `base` is the code point in which those digits are all 0, and `marker` is the fixed
  // high bits of the next byte.
  constexpr void add_edges(int base, int end, int digits, int marker) {
    const int shift = 6 * (digits - 1);
    byte_set whole{};
    while (first_ < end) {
      const int digit = (first_ - base) >> shift;
      const int block = base + (digit << shift);
      const int blocks = first_ == block ? ((last_ < end ? last_ + 1 : end) - block) >> shift : 0;
      if (blocks > 0) {
        whole.add_range(marker | digit, marker | (digit + blocks - 1));
        skip_to(block + (blocks << shift));
      } else {
        const int first_edge = open_.size;
        add_edges(block, block + (1 << shift), digits - 1, 0x80);
        const int target = close_node(first_edge);
        open_.push({0, label_of(marker | digit), target});
      }
    }
    if (!whole.any()) return;
    const int target = any_continuation(digits - 1);
    open_.push({0, labels_.intern(whole), target});
  }

  // The node that takes any `count` continuation bytes.
  constexpr int any_continuation(int count) {
    if (count == 0) return 0;
    const int target = any_continuation(count - 1);
    open_.push({0, labels_.intern(byte_set::range(0x80, 0xBF)), target});
    return close_node(open_.size - 1);
  }

  constexpr int label_of(int byte) {
    int& known = byte_labels_[byte - 0x80];
    if (known == 0) known = 1 + labels_.intern(byte_set::of(byte));
    return known - 1;
  }

  // Takes the edges from `first_edge` on off open_, and returns the node, old or new, that has just those.
  constexpr int close_node(int first_edge) {
    uint64 hash = 0;
    for (int i = first_edge; i < open_.size; ++i)
      hash = (hash + (static_cast<uint64>(open_.data[i].label) << 20) +
              static_cast<uint64>(open_.data[i].target) + 1) *
             hash_factor_b;
    for (int known = index_.find(hash); known >= 0; known = index_.find_after(known)) {
      if (!has_open_edges(known, first_edge)) continue;
      open_.size = first_edge;
      return known + 1;
    }
    index_.add(hash);
    return add_node(first_edge);
  }

  constexpr bool has_open_edges(int known, int first_edge) const {
    if (firsts_.data[known + 1] - firsts_.data[known] != open_.size - first_edge) return false;
    const class_edge* old = out_.data + firsts_.data[known];
    for (int i = first_edge; i < open_.size; ++i, ++old) {
      if (old->label != open_.data[i].label || old->target != open_.data[i].target) return false;
    }
    return true;
  }

  constexpr int add_node(int first_edge) {
    const int added = firsts_.size;
    for (int i = first_edge; i < open_.size; ++i)
      out_.push({added, open_.data[i].label, open_.data[i].target});
    open_.size = first_edge;
    firsts_.push(out_.size);
    return added;
  }

  // Finds the next run of members from `from` on. Surrogates have no encoding.
  constexpr void skip_to(int from) {
    while (next_ < ranges_.size && ranges_.data[next_].last < from) ++next_;
    if (next_ == ranges_.size) {
      first_ = 1 << 21;  // past the block of any lead byte
      return;
    }
    const char_range& range = ranges_.data[next_];
    first_ = from < range.first ? range.first : from;
    last_ = range.last;
    if (first_ > last_surrogate || last_ < first_surrogate) return;
    last_ = first_surrogate - 1;
    if (first_ > last_) skip_to(last_surrogate + 1);
  }

  slice<char_range> ranges_;
  set_table& labels_;
  vec<class_edge>& out_;
  vec<class_edge> open_;           // the edges so far of the unfinished nodes, from the start down
  vec<int> firsts_{1, out_.size};  // where each node's edges begin in out_, and where the last one's end
  hash_index index_;
  int byte_labels_[128]{};  // by byte from 0x80: one more than its label
  int next_ = 0;
  int first_ = 0;
  int last_ = 0;
};

}  // namespace ctlex::detail
