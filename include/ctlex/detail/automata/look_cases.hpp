// The columns (look_columns.hpp) that a grammar's anchors need, and which of them those anchors treat alike.
#pragma once

#include "ctlex/detail/automata/look_columns.hpp"
#include "ctlex/detail/base/cost.hpp"

namespace ctlex::detail {

class look_cases {
 public:
  lookahead_columns aheads;
  lookbehind_columns behinds;

  constexpr bool has_anchors() const { return anchors_ != 0; }

  constexpr cost add(int condition, const byte_set* labels) {
    const anchor test = anchor_of(condition);
    const bool is_new = !has(test);
    anchors_ |= 1 << static_cast<int>(test);
    if (test == anchor::last_line_end) aheads.refine();
    if (is_lookbehind(test)) {
      behinds.split_by(labels[label_of_condition(condition)]);
    } else if (has_label(test)) {
      aheads.split_by(labels[label_of_condition(condition)]);
    }
    if (is_new) choose_representatives();
    return (is_new ? 600 : 5) + (has_label(test) ? 6 * cost{aheads.count() + behinds.count()} : 0);
  }

  // Any one byte of a column stands for them all.
  constexpr surroundings between(int behind, int ahead) const {
    if (anchors_ < first_with_label) return {behinds.kind(behind), aheads.kind(ahead)};
    return {behinds.kind(behind), aheads.kind(ahead),
            behind == text_end_column ? -1 : behinds.bytes(behind).first(),
            ahead == text_end_column ? -1 : aheads.bytes(ahead).first()};
  }

  // Columns behind that no anchor tells apart can share a state. This is the one that stands for them all.
  constexpr int representative_of(int behind) const {
    if (has(anchor::behind) || has(anchor::not_behind)) return behind;
    return anchors_ == 0 ? usual_column : representatives_.data[behind];
  }

  // A number that two columns ahead share only if the same anchors hold before both.
  constexpr int outcome_of(int behind, int ahead) const {
    return anchors_ >= first_with_label ? ahead : holding_between(behinds.kind(behind), aheads.kind(ahead));
  }

  constexpr void serialize(auto& archive) { archive(aheads, behinds, anchors_, representatives_); }

 private:
  static constexpr int first_with_label = 1 << static_cast<int>(anchor::not_boundary_in_utf8);

  constexpr bool has(anchor test) const { return (anchors_ >> static_cast<int>(test) & 1) != 0; }

  // A bit for each anchor that holds as far as the kinds decide.
  constexpr int holding_between(look_kind behind, look_kind ahead) const {
    int holding = 0;
    for (auto rest = static_cast<uint64>(anchors_ & (2 * first_with_label - 1)); rest != 0;
         rest &= rest - 1) {
      const int each = lowest_bit(rest);
      if (holds(condition_of(static_cast<anchor>(each)), nullptr, {behind, ahead})) holding |= 1 << each;
    }
    return holding;
  }

  constexpr bool are_alike(look_kind left, look_kind right) const {
    for (int ahead = 0; left != right && ahead <= static_cast<int>(look_kind::last_lf); ++ahead) {
      const auto kind = static_cast<look_kind>(ahead);
      if (holding_between(left, kind) != holding_between(right, kind)) return false;
    }
    return true;
  }

  constexpr void choose_representatives() {
    representatives_.size = 0;
    for (int behind = 0; behind < look_kind_count; ++behind) {
      int other = usual_column;
      while (!are_alike(static_cast<look_kind>(behind), static_cast<look_kind>(other))) --other;
      representatives_.push(other);
    }
  }

  int anchors_ = 0;           // a bit for each `anchor` that occurs
  vec<int> representatives_;  // by look_kind
};

}  // namespace ctlex::detail
