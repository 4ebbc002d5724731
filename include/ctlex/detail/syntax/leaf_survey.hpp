// What the leaves of the rules ask of the alphabet (alphabet.hpp). The tree also holds leaves that no rule
// reaches, such as those of a definition under flags that are never used, and they must not count.
#pragma once

#include "ctlex/detail/syntax/class_sets.hpp"
#include "ctlex/detail/syntax/patterns.hpp"

namespace ctlex::detail {

class leaf_survey {
 public:
  enum class_use : unsigned char { unused, taken, looked_at };

  const pattern_list& patterns;
  const class_sets& classes;
  vec<int> uses;             // by class: a class_use. Empty if this stage is not run
  vec<int> wide_classes;     // the used ones that have code points outside ASCII
  vec<int> characters;       // the distinct code points of the `character` leaves
  int has_raw_bytes = 0;     // some leaf takes a byte above 0x7F, or tells such bytes apart
  int first_looked_at = -1;  // a wide class in a lookaround, which bytes cannot test

  constexpr leaf_survey(const pattern_list& parsed, const class_sets& members)
      : patterns(parsed), classes(members) {}

  constexpr void run(auto& passes) {
    passes.once(&leaf_survey::prepare);
    passes.until_empty(unread_.size, &leaf_survey::read_nodes);
  }

  constexpr void serialize(auto& archive) {
    archive(uses, wide_classes, characters, has_raw_bytes, first_looked_at, unread_, is_queued_, known_);
  }

 private:
  constexpr cost prepare() {
    uses.grow_to(classes.items.size, unused);
    is_queued_.grow_to(patterns.tree.shared.size, 0);
    for (int rule = patterns.trees.size - 1; rule >= 0; --rule) unread_.push(patterns.trees.data[rule].whole);
    return 10 + 2 * patterns.trees.size + (uses.size + is_queued_.size) / 2;
  }

  // A subtree is read once, however many nodes refer to it.
  constexpr cost read_nodes() {
    constexpr int most_nodes = 200;
    const subtree nodes = unread_.pop();
    if (nodes.begin == nodes.end) return 2;
    const int end = smaller(nodes.end, nodes.begin + most_nodes);
    const int rest = unread_.size;
    unread_.push({});
    cost work = 10;
    int at = nodes.begin;
    for (; at < end; ++at, ++work) {
      const node& item = patterns.tree.nodes.data[at];
      if (item.kind == op::concatenate || item.kind == op::link ||
          (item.kind == op::byte && item.value < 0x80))
        continue;
      if (item.kind == op::hidden) at += item.value;
      read(item);
      work += 12;
    }
    unread_.data[rest] = {at, nodes.end};
    return work;
  }

  constexpr void read(const node& item) {
    if (item.kind == op::byte) has_raw_bytes = 1;
    if (item.kind == op::character && known_.find(static_cast<uint64>(item.value)) < 0) {
      known_.add(static_cast<uint64>(item.value));
      characters.push(item.value);
    }
    if (item.kind == op::char_class) {
      if (classes.items.data[item.value].bytes.meets(outside_ascii)) has_raw_bytes = 1;
      use(item.value, taken);
    }
    if (item.kind == op::anchor) read_anchor(anchor_of(item.value), label_of_condition(item.value));
    if (item.kind == op::copy || item.kind == op::definition) queue(item.value);
    if (item.kind == op::word_list) queue(patterns.tree.word_lists[item.value].shared);
    if (item.kind == op::lookahead) queue(lookahead_value::pattern(item.value));
  }

  constexpr void queue(int shared) {
    if (is_queued_.data[shared]++ == 0) unread_.push(patterns.tree.shared.data[shared]);
  }

  // Whether a byte is outside ASCII, or is a stray continuation byte ahead, can be told from its symbol too.
  constexpr void read_anchor(anchor test, int number) {
    // A search on bytes finds this inside a character, where one on characters never looks.
    if (test == anchor::not_boundary && patterns.rules.use != usage::lexer) has_raw_bytes = 1;
    if (!has_label(test)) return;
    const byte_set high = classes.items.data[number].bytes & outside_ascii;
    if (high.any() && high != outside_ascii && (is_lookbehind(test) || high != continuation_bytes))
      has_raw_bytes = 1;
    use(number, looked_at);
  }

  constexpr void use(int number, class_use how) {
    const bool is_wide = classes.items.data[number].first_range < classes.items.data[number].end_range;
    if (is_wide && uses.data[number] == unused) wide_classes.push(number);
    if (is_wide && how == looked_at && first_looked_at < 0) first_looked_at = number;
    uses.data[number] = how;
  }

  vec<subtree> unread_;
  vec<int> is_queued_;  // by shared subtree
  hash_index known_;    // of `characters`
};

}  // namespace ctlex::detail
