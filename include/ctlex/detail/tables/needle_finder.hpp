// Finds a regex's needles (prefilter.hpp) in its syntax tree, from the leaves up.
//
// Each subtree has *prefixes*, needles with one of which each of its matches begins. It also has the *best*
// set found anywhere inside it. In a concatenation the prefixes of the two sides join, so in `\w+ing\b` the
// rest after the repeat has the prefix "ing", which becomes the best. An alternation needs a needle from each
// side, and what may be left out has none.
#pragma once

#include "ctlex/detail/syntax/class_sets.hpp"
#include "ctlex/detail/syntax/patterns.hpp"
#include "ctlex/detail/tables/needles.hpp"
#include "ctlex/detail/tables/probes.hpp"

namespace ctlex::detail {

class needle_finder {
 public:
  // Past this it gives up, and finds no needles. So large a pattern seldom has useful ones.
  static constexpr cost work_allowed(site built_in) {
    return built_in == site::compiler ? 300'000 : 15'000'000;
  }
  cost most_work;

  // `out` gets one item.
  constexpr needle_finder(const pattern_list& patterns, const class_sets& classes, vec<prefilter>& out)
      : most_work(work_allowed(patterns.rules.built_in)), patterns_(patterns), classes_(classes), out_(out) {}

  constexpr void run(auto& passes) {
    passes.once(&needle_finder::begin);
    passes.until_empty(walk_.frames.size, &needle_finder::visit_node);
    passes.once(&needle_finder::end);
  }

  constexpr void serialize(auto& archive) {
    archive(out_, walk_, operands_, sets_, known_bytes_, literal_, is_literal_, spent_);
  }

 private:
  static constexpr int work_per_node = 40;  // and about as much again for its needles

  // What is known of some texts: the matches of a subtree, or their parts before a needle.
  struct extent {
    int shortest;  // in bytes
    int longest;   // without the repeated bytes
    byte_set bytes;
    byte_set repeated;  // those under a * or a +

    constexpr extent then(const extent& next) const {
      return {shortest + next.shortest, longest + next.longest, bytes | next.bytes, repeated | next.repeated};
    }
    constexpr extent either(const extent& other) const {
      return {smaller(shortest, other.shortest), larger(longest, other.longest), bytes | other.bytes,
              repeated | other.repeated};
    }
    // Needles at one distance leave one start to try, so they win unless others are much rarer.
    constexpr uint64 penalty() const { return repeated.any() ? 6 : shortest == longest ? 1 : 4; }
  };

  struct facts {
    needle_set prefixes;
    needle_set best;
    uint64 best_score;
    extent approach;  // to the best
    extent whole;
  };

  constexpr cost begin() {
    const int written_nodes =
        smaller(patterns_.trees[0].token.end, 2 * patterns_.rules.entry_of(rule_index{}).size);
    if (cost{work_per_node} * 2 * written_nodes <= most_work) walk_.start(patterns_.trees[0].token);
    is_literal_ = patterns_.trees[0].context_alone.begin == patterns_.trees[0].context_alone.end ? 1 : 0;
    return 10;
  }

  constexpr cost end() {
    if (operands_.size > 0) pop(left_);
    left_.best.drop_covered();
    prefilter made{};
    if (left_.best.size > 0) made = prefilter_for(left_.best);
    made.nearest = left_.approach.shortest;
    made.farthest = left_.approach.longest;
    made.approach = left_.approach.bytes;
    made.repeated = left_.approach.repeated;
    made.has_repeated = made.repeated.any();
    made.shortest_match = left_.whole.shortest;
    made.is_literal = is_literal_ != 0 && made.needle_count > 0;
    if (made.is_literal) copy_items(made.literal, literal_.data, literal_.size);
    out_.push(made);
    return 100 + 600 * left_.best.size;
  }

  constexpr cost visit_node() {
    work_ = work_per_node;
    if (const repeat_counts count = walk_.skip_count(patterns_.tree, prefilter::longest_needle);
        count.most != 0) {
      pop(left_);
      repeat(count);
    } else if (const node item = walk_.next(patterns_.tree); item.kind < op::counted) {
      apply(item);
    } else {
      return spent_ += 8, 8;
    }
    offer(left_.prefixes, left_.prefixes.score(), {});
    push(left_);
    spent_ += static_cast<int>(work_);
    if (spent_ > most_work) walk_.frames.size = operands_.size = 0, left_ = {};
    return work_;
  }

  constexpr void apply(const node& item) {
    if (is_literal_ != 0 && item.kind != op::concatenate) add_to_literal(item);
    if (item.kind == op::concatenate || item.kind == op::alternate) pop(right_);
    item.kind <= op::empty ? read_leaf(item) : pop(left_);
    if (item.kind == op::concatenate) concatenate();
    if (item.kind == op::alternate) alternate();
    if (item.kind >= op::star) repeat({item.kind == op::plus ? 1 : 0, item.kind == op::optional ? 1 : -1});
  }

  constexpr void add_to_literal(const node& item) {
    char bytes[4]{static_cast<char>(item.value)};
    literal_.append(bytes, item.kind == op::character ? encode_utf8(item.value, bytes) : 1);
    if ((item.kind != op::byte && item.kind != op::character) || literal_.size > prefilter::longest_literal)
      is_literal_ = 0;
  }

  // ---- The operators. Each leaves its result in left_.

  constexpr void concatenate() {
    left_.prefixes.lengthen_by(right_.prefixes);
    offer(right_.best, right_.best_score, left_.whole.then(right_.approach));
    left_.whole = left_.whole.then(right_.whole);
  }

  constexpr void alternate() {
    for (const needle& each : left_.prefixes) right_.prefixes.add(each);
    left_.prefixes.swap(right_.prefixes);
    if (left_.best.size == 0) right_.best.size = 0;
    for (int index = 0; right_.best.size > 0 && index < left_.best.size; ++index)
      right_.best.add(left_.best.data[index]);
    left_.best.swap(right_.best);
    left_.best_score = left_.best.score();
    left_.approach = left_.approach.either(right_.approach);
    left_.whole = left_.whole.either(right_.whole);
  }

  // The best of a repeat is that of its first turn. right_ is free, and holds the prefixes of one turn.
  constexpr void repeat(repeat_counts count) {
    is_literal_ = 0;
    right_.prefixes.size = 0;
    right_.prefixes.append(left_.prefixes.data, count.least > 1 ? left_.prefixes.size : 0);
    for (int turn = 1; turn < smaller(count.least, prefilter::longest_needle);
         ++turn, work_ += 50 * left_.prefixes.size)
      left_.prefixes.lengthen_by(right_.prefixes);
    for (needle& each : left_.prefixes) each.is_whole = each.is_whole && count.most == 1;
    left_.whole.shortest *= count.least;
    left_.whole.longest *= larger(count.most, 0);
    if (count.most < 0) left_.whole.repeated = left_.whole.bytes;
    if (count.least > 0) return;
    left_.prefixes.add({{}, 0, true});
    left_.best.size = 0;
    left_.best_score = needle_set::useless;
  }

  constexpr void offer(const needle_set& needles, uint64 score, const extent& approach) {
    if (score >= needle_set::useless ||
        (left_.best.size > 0 && score * approach.penalty() >= left_.best_score * left_.approach.penalty()))
      return;
    left_.best.size = 0;
    left_.best.append(needles.data, needles.size);
    left_.best_score = score;
    left_.approach = approach;
  }

  // ---- The leaves

  constexpr void read_leaf(const node& item) {
    left_.prefixes.size = left_.best.size = 0;
    left_.best_score = needle_set::useless;
    left_.approach = left_.whole = {};
    left_.whole.shortest = left_.whole.longest = item.kind <= op::char_class ? 1 : 0;
    if (item.kind == op::word_list) return read_words(patterns_.tree.word_lists[item.value]);
    if (item.kind > op::char_class) return left_.prefixes.push({{}, 0, true});
    if (item.kind == op::char_class) return read_class(item.value);
    if (item.kind == op::character) {
      left_.whole.shortest = utf8_length(item.value);
      return add_code_points(item.value, item.value);
    }
    left_.whole.bytes.add(item.value);
    if (item.kind == op::letter) left_.whole.bytes.add(item.value - 32);
    left_.prefixes.push(
        {{leaf_bytes(item.kind == op::letter ? item.value - 'a' : 26 + item.value, left_.whole.bytes)},
         1,
         true});
  }

  // So many words make no useful needles but for what they all begin or end with. hashed_prefixes.hpp serves
  // the others.
  constexpr void read_words(const word_list& list) {
    const char* const text = patterns_.rules.entries[list.entry].text;
    const int ending = smaller(list.common_end, prefilter::longest_needle);
    left_.prefixes.push(needle_for(text + list.end - ending, ending));
    offer(left_.prefixes, left_.prefixes.score(),
          {list.least_bytes - ending, list.most_bytes - ending, byte_set::all(), {}});
    left_.prefixes[0] = needle_for(text + list.begin, smaller(list.common_start, prefilter::longest_needle));
    left_.whole = {list.least_bytes, list.most_bytes, byte_set::all(), {}};
  }

  constexpr needle needle_for(const char* text, int length) {
    needle made{{}, length, false};
    for (int offset = 0; offset < length; ++offset)
      made.bytes[offset] = leaf_bytes(26 + as_byte(text[offset]), byte_set::of(as_byte(text[offset])));
    return made;
  }

  // Many characters outside ASCII are known only by their first byte.
  constexpr void read_class(int number) {
    constexpr int most_ranges = 8;
    const class_set& members = classes_.items[number];
    const slice<char_range> ranges = classes_.ranges_of(members);
    const bool is_large =
        ranges.size > most_ranges || (ranges.size > 0 && ranges[ranges.size - 1].last == max_code_point);
    left_.whole.bytes = is_large ? members.bytes | outside_ascii : members.bytes;
    if (is_large) left_.whole.longest = 4;
    if (left_.whole.bytes.any() || ranges.size == 0)
      left_.prefixes.push({{leaf_bytes(26 + 256 + number, left_.whole.bytes)}, 1, !is_large});
    if (!left_.whole.bytes.any() && ranges.size > 0) left_.whole.shortest = utf8_length(ranges[0].first);
    for (int index = 0; !is_large && index < ranges.size; ++index) {
      const char_range range = ranges[index];
      for (int first = larger(range.first, 0x80); first <= range.last;) {
        const int last = smaller(range.last, first < 0x800     ? 0x7FF
                                             : first < 0x10000 ? 0xFFFF
                                                               : max_code_point);
        add_code_points(first, last);
        first = last + 1;
      }
    }
  }

  // They have one length, and share a needle with any others of that length.
  constexpr void add_code_points(int first, int last) {
    char low[4]{};
    char high[4]{};
    needle made{{}, encode_utf8(first, low), true};
    encode_utf8(last, high);
    bool has_same_start = true;  // once the two ends differ, any continuation byte may follow
    for (int offset = 0; offset < made.length; ++offset, work_ += 60) {
      const byte_set bytes =
          has_same_start ? byte_set::range(as_byte(low[offset]), as_byte(high[offset])) : continuation_bytes;
      made.bytes[offset] = needle_bytes::of(bytes);
      left_.whole.bytes = left_.whole.bytes | bytes;
      has_same_start = has_same_start && low[offset] == high[offset];
    }
    left_.whole.longest = larger(left_.whole.longest, made.length);
    const bool is_new = left_.prefixes.size == 0 || left_.prefixes.back().length != made.length;
    is_new ? left_.prefixes.push(made) : left_.prefixes.back().merge(made);
  }

  // The keys are the 26 folded letters, then the 256 bytes, and then the classes.
  constexpr uint64 leaf_bytes(int key, const byte_set& bytes) {
    if (key >= known_bytes_.size) known_bytes_.grow_to(key + 1, 0);
    if (known_bytes_.data[key] == 0) work_ += 60, known_bytes_.data[key] = needle_bytes::of(bytes);
    return known_bytes_.data[key];
  }

  // ---- The stack of operands, in types that driver/checkpoint.hpp can save

  constexpr void push(const facts& top) {
    push(top.prefixes);
    push(top.best);
    const uint64 fields[] = {top.best_score, pair(top.approach.shortest, top.approach.longest),
                             pair(top.whole.shortest, top.whole.longest)};
    const byte_set sets[] = {top.approach.bytes, top.approach.repeated, top.whole.bytes, top.whole.repeated};
    operands_.append(fields, 3);
    sets_.append(sets, 4);
  }

  constexpr void pop(facts& top) {
    const uint64* const fields = operands_.data + (operands_.size -= 3);
    const byte_set* const sets = sets_.data + (sets_.size -= 4);
    top.best_score = fields[0];
    top.approach = {static_cast<int>(fields[1] >> 32), static_cast<int>(fields[1] & 0xFFFF'FFFF), sets[0],
                    sets[1]};
    top.whole = {static_cast<int>(fields[2] >> 32), static_cast<int>(fields[2] & 0xFFFF'FFFF), sets[2],
                 sets[3]};
    pop(top.best);
    pop(top.prefixes);
  }

  constexpr void push(const needle_set& needles) {
    for (int index = 0; index < needles.size; ++index, work_ += 25) {
      const needle& each = needles.data[index];
      operands_.append(each.bytes, each.length);
      operands_.push(pair(each.length, each.is_whole ? 1 : 0));
    }
    operands_.push(static_cast<uint64>(needles.size));
  }

  constexpr void pop(needle_set& needles) {
    const auto count = static_cast<int>(operands_.pop());
    needles.size = 0;
    needles.grow_to(count, {});
    for (int index = count - 1; index >= 0; --index) {
      needle& each = needles.data[index];
      const uint64 fields = operands_.pop();
      each.length = static_cast<int>(fields >> 32);
      each.is_whole = (fields & 1) != 0;
      copy_items(each.bytes, operands_.data + (operands_.size -= each.length), each.length);
    }
  }

  static constexpr uint64 pair(int high, int low) {
    return static_cast<uint64>(high) << 32 | static_cast<uint64>(low);
  }

  const pattern_list& patterns_;
  const class_sets& classes_;
  vec<prefilter>& out_;
  tree_walk walk_;
  vec<uint64> operands_;
  vec<byte_set> sets_;
  vec<uint64> known_bytes_;  // by leaf: its needle_bytes, or 0
  vec<char> literal_;
  int spent_ = 0;
  int is_literal_ = 0;  // so far

  // For the current step only.
  facts left_{};
  facts right_{};
  cost work_ = 0;
};

}  // namespace ctlex::detail
