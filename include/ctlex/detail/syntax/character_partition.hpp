// Cuts the characters outside ASCII into the parts (base/symbols.hpp) that a grammar's leaves tell apart.
//
// A partition is a list of *runs*: stretches of code points that lie in one part. Each class or character
// gives one with two parts, the members and the others. Overlaying two partitions gives a part for each pair
// of theirs that occurs:
//
//   [α-ω]     0 0 0 1 1 1 1 1 1 0 0
//   π         0 0 0 0 0 1 0 0 0 0 0
//   overlaid  0 0 0 1 1 2 1 1 1 0 0
//
// They are overlaid in pairs, as in a merge sort, until one is left. Parts are numbered in the order of their
// first code points.
#pragma once

#include "ctlex/detail/syntax/leaf_survey.hpp"

namespace ctlex::detail {

class character_partition {
 public:
  vec<int> starts;  // by run, of one partition after another: its first code point
  vec<int> parts;   // the same
  vec<int> firsts;  // by part: its first code point

  constexpr explicit character_partition(const leaf_survey& leaves) : leaves_(leaves) {}

  constexpr void run(auto& passes) {
    passes.for_each(leaves_.characters.size, &character_partition::add_character);
    passes.for_each(leaves_.wide_classes.size, &character_partition::add_class);
    passes.once(&character_partition::count_overlays);
    passes.nest(overlay_count_, &character_partition::overlay);
    passes.for_each(parts.size, &character_partition::note_first, first_run());
  }

  // The result has the runs from this one on.
  constexpr int first_run() const { return ends_.data[larger(ends_.size - 2, 0)]; }

  constexpr int last_of(int run) const {
    return run + 1 < starts.size ? starts.data[run + 1] - 1 : max_code_point;
  }

  // The first part whose first code point is at least this one. A class has a part if it has that code point.
  constexpr int first_part_from(int code_point) const {
    int low = 0;
    for (int high = firsts.size; low < high;) {
      const int middle = (low + high) / 2;
      if (firsts.data[middle] < code_point) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  constexpr void serialize(auto& archive) {
    archive(firsts, starts, parts, ends_, overlay_count_, left_, right_, has_more_runs_, pairs_, added_);
  }

 private:
  // ---- The partitions of the leaves

  constexpr cost add_character(int index) {
    const char_range only{leaves_.characters.data[index], leaves_.characters.data[index]};
    return add_partition({&only, 1});
  }

  // A lookaround's class shares its ranges with the class that it was made from.
  constexpr cost add_class(int index) {
    const class_set& members = leaves_.classes.items.data[leaves_.wide_classes.data[index]];
    if (added_.find(static_cast<uint64>(members.first_range)) >= 0) return 10;
    added_.add(static_cast<uint64>(members.first_range));
    return add_partition(leaves_.classes.ranges_of(members));
  }

  constexpr cost add_partition(slice<char_range> members) {
    const int begin = starts.size;
    starts.reserve(begin + 2 * members.size + 1);
    starts.data[starts.size++] = 0x80;
    for (int index = 0; index < 2 * members.size; ++index) {
      int start = index % 2 == 0 ? members.data[index / 2].first : members.data[index / 2].last + 1;
      // No text has surrogates, so they must not make a part. They join the run before them.
      if (start >= first_surrogate && start <= last_surrogate) start = last_surrogate + 1;
      if (start <= 0x80 || start > max_code_point) continue;
      if (start == starts.data[starts.size - 1]) {
        --starts.size;
      } else {
        starts.data[starts.size++] = start;
      }
    }
    // One of a single run, as for [^"], tells nothing apart.
    if (starts.size == begin + 1 && begin > 0) starts.size = begin;
    parts.reserve(starts.size);
    for (; parts.size < starts.size; ++parts.size) parts.data[parts.size] = (parts.size - begin) % 2;
    if (starts.size > begin) ends_.push(starts.size);
    return 20 + 5 * cost{members.size};
  }

  // ---- Overlays

  constexpr cost count_overlays() {
    if (starts.size == 0) add_partition({});
    overlay_count_ = ends_.size - 2;
    return 5;
  }

  constexpr void overlay(auto& passes, int index) {
    current_ = 2 * index;
    passes.once(&character_partition::begin_overlay);
    passes.until_empty(has_more_runs_, &character_partition::add_run);
    passes.once(&character_partition::end_overlay);
  }

  constexpr cost begin_overlay() {
    left_ = ends_.data[current_];
    right_ = ends_.data[current_ + 1];
    has_more_runs_ = 1;
    pairs_ = {};
    return 15;
  }

  // For the stretch in which the runs left_ and right_ overlap.
  constexpr cost add_run() {
    constexpr int past_all = max_code_point + 1;
    const int* const from = starts.data;
    const int start = from[left_] > from[right_] ? from[left_] : from[right_];
    const int left_end = left_ + 1 < ends_.data[current_ + 1] ? from[left_ + 1] : past_all;
    const int right_end = right_ + 1 < ends_.data[current_ + 2] ? from[right_ + 1] : past_all;
    const uint64 pair =
        static_cast<uint64>(parts.data[left_]) << 32 | static_cast<uint64>(parts.data[right_]);
    const int known = pairs_.find(pair);
    starts.push(start);
    parts.push(known >= 0 ? known : pairs_.add(pair));
    if (left_end <= right_end) ++left_;
    if (right_end <= left_end) ++right_;
    if (left_end == past_all && right_end == past_all) has_more_runs_ = 0;
    return 10;
  }

  constexpr cost end_overlay() {
    ends_.push(starts.size);
    return 3;
  }

  constexpr cost note_first(int run) {
    if (parts.data[run] == firsts.size) firsts.push(starts.data[run]);
    return 1;
  }

  const leaf_survey& leaves_;
  vec<int> ends_{1, 0};  // partition n has the runs from ends_[n] up to ends_[n + 1]
  hash_index added_;     // the first ranges of the classes so far
  int overlay_count_ = 0;

  // For the current overlay.
  int current_ = 0;  // the first of its two partitions
  int left_ = 0;
  int right_ = 0;
  int has_more_runs_ = 0;
  hash_index pairs_;  // by new part
};

}  // namespace ctlex::detail
