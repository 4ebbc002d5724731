// A set of DFA states, with a bit for each: the states that several runs are in at one place in the text.
#pragma once

#include "ctlex/detail/base/inline_vec.hpp"
#include "ctlex/detail/tables/format.hpp"

namespace ctlex::detail {

template <layout Layout>
class state_set {
 public:
  CTLEX_INLINE constexpr explicit state_set(copying use = copying::possible) : bits_(use) { clear(); }

  CTLEX_INLINE constexpr bool empty() const {
    return is_small ? (bits_.data[0] | bits_.data[Layout.state_words - 1]) == 0 : bits_.size == 0;
  }

  CTLEX_INLINE constexpr void clear() {
    bits_.size = 0;
    for (int word = 0; is_small && word < Layout.state_words; ++word) bits_.data[word] = 0;
  }

  CTLEX_INLINE constexpr bool has(unsigned state) const {
    return (is_small || word_of(state) < bits_.size) && (bits_.data[word_of(state)] >> state % 64 & 1) != 0;
  }

  CTLEX_INLINE constexpr void add(unsigned state) {
    CTLEX_ASSERT(state < 64U * Layout.state_words);
    if (state == 0) return;
    while (!is_small && bits_.size <= word_of(state)) bits_.push(0);
    bits_.data[word_of(state)] |= uint64{1} << state % 64;
  }

  // Returns the number of states that it stepped.
  CTLEX_INLINE constexpr std::size_t step(const tables<Layout>& table, text_character next) {
    const state_set before = *this;
    std::size_t count = 0;
    clear();
    for (int word = 0; word < before.word_count(); ++word) {
      for (uint64 rest = before.bits_.data[word]; rest != 0; rest &= rest - 1, ++count)
        add(table.step(static_cast<unsigned>(word * 64 + lowest_bit(rest)), next));
    }
    return count;
  }

 private:
  // A small DFA needs no count of the words in use, which makes less code.
  static constexpr bool is_small = Layout.state_words <= 2;

  CTLEX_INLINE constexpr int word_count() const { return is_small ? Layout.state_words : bits_.size; }
  CTLEX_INLINE static constexpr int word_of(unsigned state) {
    return Layout.state_words == 1 ? 0 : static_cast<int>(state / 64);
  }

  inline_vec<uint64, Layout.state_words> bits_;
};

}  // namespace ctlex::detail
