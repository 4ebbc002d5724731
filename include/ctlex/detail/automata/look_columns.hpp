// The cases of what may lie ahead of a place and behind it, as far as a grammar's anchors can tell them
// apart. They are called columns because they index the rows of dfa::lookahead_accepts and of dfa::starts.
//
// Usually each side has a column for each look_kind. A lookaround refines them: they are split until each
// lies wholly inside or outside its class. Ahead, `last_lf` then gets a column too. For (?![0-9.]) they are:
//
//   0 the end   1 \n   2 \r\n   3 [A-Z_a-z]   4 the rest   5 a last \n   6 [0-9]   7 [.]
#pragma once

#include "ctlex/detail/base/look_around.hpp"
#include "ctlex/detail/base/vec.hpp"

namespace ctlex::detail {

inline constexpr int text_end_column = static_cast<int>(look_kind::text_edge);

// Splits each column that has bytes both inside and outside `members`. The inside becomes a new column.
constexpr void split_columns(vec<byte_set>& sets, const byte_set& members) {
  for (int column = 0, before = sets.size; column < before; ++column) {
    const byte_set inside = sets.data[column] & members;
    if (!inside.any() || inside == sets.data[column]) continue;
    sets.data[column] = sets.data[column] - members;
    sets.push(inside);
  }
}

class lookahead_columns {
 public:
  constexpr bool is_refined() const { return bytes_.size > 0; }
  constexpr int count() const { return bytes_.size > 0 ? bytes_.size : look_kind_count; }

  constexpr look_kind kind(int column) const {
    if (column <= static_cast<int>(look_kind::last_lf)) return static_cast<look_kind>(column);
    return bytes_.data[column].meets(word_bytes) ? look_kind::word : look_kind::other;
  }

  // The bytes that can be next in a column. A \r is in that of \r\n and, alone, in one of kind `other`.
  constexpr byte_set bytes(int column) const {
    if (bytes_.size > 0) return bytes_.data[column];
    return column == static_cast<int>(look_kind::other) ? look_bytes[column] | byte_set::of('\r')
                                                        : look_bytes[column];
  }

  constexpr void refine() {
    if (is_refined()) return;
    vec<byte_set> all;
    for (int column = 0; column < look_kind_count; ++column) all.push(bytes(column));
    all.push(byte_set::of('\n'));
    bytes_.swap(all);
  }

  constexpr void split_by(const byte_set& members) {
    refine();
    split_columns(bytes_, members);
  }

  constexpr void serialize(auto& archive) { archive(bytes_); }

 private:
  vec<byte_set> bytes_;  // by column; empty while the columns are just the kinds
};

class lookbehind_columns {
 public:
  constexpr bool is_refined() const { return bytes_.size > look_kind_count; }
  constexpr int count() const { return bytes_.size > 0 ? bytes_.size : look_kind_count; }
  constexpr const byte_set& bytes(int column) const {
    return bytes_.size > 0 ? bytes_.data[column] : look_bytes[column];
  }

  constexpr look_kind kind(int column) const {
    return column < look_kind_count ? static_cast<look_kind>(column)
                                    : look_kind_of(bytes_.data[column].first());
  }

  constexpr int column_of(int byte) const {
    int column = static_cast<int>(look_kind_of(byte));
    while (!bytes(column).has(byte)) ++column;
    return column;
  }

  constexpr void split_by(const byte_set& members) {
    if (bytes_.size == 0) bytes_.append(look_bytes, look_kind_count);
    split_columns(bytes_, members);
  }

  constexpr void serialize(auto& archive) { archive(bytes_); }

 private:
  vec<byte_set> bytes_;  // as in lookahead_columns
};

}  // namespace ctlex::detail
