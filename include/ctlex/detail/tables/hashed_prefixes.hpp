// A prefilter for a regex with a word list (syntax/word_lists.hpp), whose words are too many for needles.
//
// It follows the DFA from its starts for up to eight characters, and sets a bit for the hash of each text
// that is still alive. A search tries a start only if the next characters have their bit. A text is known by
// its columns in the transition table, so the two cases of a letter usually make one text.
#pragma once

#include "ctlex/detail/tables/transitions.hpp"

namespace ctlex::detail {

// format.hpp describes the fields.
struct prefix_data {
  vec<uint64> bits;
  int length = 0;

  constexpr void serialize(auto& archive) { archive(bits, length); }

  constexpr void store_in(prefix_filter& view, auto& store) const {
    view = {store.template keep<uint64>(bits), static_cast<uint8>(length), static_cast<uint8>(shift())};
  }

  constexpr int shift() const { return 58 - ceiling_log2(larger(bits.size, 1)); }
};

class prefix_hasher {
 public:
  static constexpr int most_prefixes = 16'384;
  static constexpr cost most_work = cost{20} * prefix_filter::longest * most_prefixes;

  constexpr prefix_hasher(const dfa& automaton, const transition_builder& transitions, const dense_rows& rows,
                          prefix_data& out)
      : automaton_(automaton), transitions_(transitions), rows_(rows), out_(out) {}

  constexpr void run(auto& passes) {
    passes.once(&prefix_hasher::add_starts);
    passes.nest(prefix_filter::longest, &prefix_hasher::lengthen);
    passes.once(&prefix_hasher::make_room);
    passes.for_each(keys_.size, &prefix_hasher::set_bit);
  }

  constexpr void serialize(auto& archive) {
    archive(out_, states_, keys_, next_states_, next_keys_, growing_);
  }

 private:
  constexpr cost add_starts() {
    for (const state_id start : automaton_.starts) {
      bool is_new = start != dead_state;
      for (const state_id known : states_) is_new = is_new && known != start;
      if (is_new) states_.push(start), keys_.push(0);
    }
    growing_ = states_.size;
    return 10 + cost{automaton_.starts.size} * (states_.size + 2);
  }

  constexpr void lengthen(auto& passes, int /*length*/) {
    passes.for_each(growing_, &prefix_hasher::lengthen_one);
    passes.once(&prefix_hasher::take_longer);
  }

  // The prefixes stay as they are if a match can end after one, or if the longer ones are too many.
  constexpr cost lengthen_one(int index) {
    const state_id state = states_.data[index];
    if (automaton_.accepts.data[state] != accepts_nothing || next_keys_.size > most_prefixes) growing_ = 0;
    if (growing_ == 0) return 2;
    const int before = next_keys_.size;
    for (int edge = automaton_.first_edge.data[state]; edge < automaton_.first_edge.data[state + 1]; ++edge) {
      const dense_rows::filled_cells& cells = rows_.edges.data[edge];
      const int* const first = rows_.first_column.data + cells.label;
      for (int at = first[0]; at < first[1]; ++at) {
        next_states_.push(cells.target);
        next_keys_.push(keys_.data[index] << 8 | static_cast<uint64>(rows_.label_columns.data[at]));
      }
    }
    return 6 + 6 * (next_keys_.size - before);
  }

  constexpr cost take_longer() {
    if (growing_ == 0) return 2;
    states_.swap(next_states_);
    keys_.swap(next_keys_);
    next_states_.size = next_keys_.size = 0;
    growing_ = states_.size;
    ++out_.length;
    return 10;
  }

  // Where a class comes before the words, as in `.{9}(apple|...)`, most texts are prefixes. One class may be
  // rare, as the \n that `.` leaves out is, so it does not count.
  constexpr bool is_selective() const {
    constexpr int least_texts_for_a_prefix = 4;
    cost texts = 1;
    for (int count = 0; count < out_.length && texts < cost{1} << 32; ++count)
      texts *= transitions_.class_count() - 1;
    return texts >= least_texts_for_a_prefix * cost{larger(keys_.size, 1)};
  }

  // About one bit in a hundred is set, in a table that fits the processor's first cache.
  constexpr cost make_room() {
    if (!is_selective()) keys_.size = out_.length = 0;
    if (keys_.size > 0) out_.bits.grow_to(1 << smaller(ceiling_log2(2 * keys_.size), 12), 0);
    return 10 + out_.bits.size / 4;
  }

  constexpr cost set_bit(int index) {
    const uint64 bit = prefix_filter::hash(keys_.data[index], out_.length) >> out_.shift();
    out_.bits.data[bit / 64] |= uint64{1} << bit % 64;
    return 12;
  }

  const dfa& automaton_;
  const transition_builder& transitions_;
  const dense_rows& rows_;
  prefix_data& out_;
  vec<state_id> states_;  // by prefix
  vec<uint64> keys_;      // by prefix: a byte for each column
  vec<state_id> next_states_;
  vec<uint64> next_keys_;
  int growing_ = 0;  // the number of prefixes, or 0 once they are final
};

}  // namespace ctlex::detail
