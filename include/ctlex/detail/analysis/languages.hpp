// Questions about the language of a DFA: the texts that it accepts whole.
#pragma once

#include "ctlex/detail/automata/dfa.hpp"
#include "ctlex/detail/base/cost.hpp"
#include "ctlex/detail/syntax/alphabet.hpp"

namespace ctlex::detail {

// The answer to a question about a language.
struct answer {
  int number = 0;
  vec<char> text;

  constexpr void serialize(auto& archive) { archive(number, text); }
};

// Finds a witness: the shortest text, and among those the first in byte order, for which the DFA gives a
// wanted accept_code. A breadth-first search that takes each state's edges in byte order reaches every state
// by just such a text. A character of several bytes must wait a turn for each, so it goes through the queue
// as a chain of visits.
class witness_search {
 public:
  // `wanted` has bit c set for each code c that counts, where all pairs count as both_match. The answer's
  // number is the one found, or accepts_nothing.
  constexpr witness_search(const dfa& automaton, const alphabet& letters, int wanted, answer& out)
      : automaton_(automaton), letters_(letters), wanted_(wanted), out_(out) {}

  constexpr void run(auto& passes) {
    passes.once(&witness_search::prepare);
    passes.for_each(states_.size, &witness_search::visit);
  }

  constexpr void serialize(auto& archive) {
    archive(out_, is_reached_, states_, parents_, bytes_, later_bytes_);
  }

 private:
  constexpr cost prepare() {
    is_reached_.grow_to(automaton_.size(), 0);
    push(automaton_.start(0, look_kind::text_edge), -1, 0, 0);
    return 10 + automaton_.size() / 2;
  }

  constexpr cost visit(int index) {
    const state_id state = states_.data[index];
    if (const int later = later_bytes_.data[index]; later != 0)
      return push(state, index, later & 0xFF, later >> 8), 10;
    const accept_code accepts = automaton_.accepts_before(state, text_end_column);
    if ((wanted_ >> smaller(accepts, both_match) & 1) != 0) {
      out_.number = accepts;
      spell(index);
      states_.size = 0;
      return 10 + out_.text.size;
    }
    return follow_bytes(index) + follow_characters(index);
  }

  constexpr cost follow_bytes(int index) {
    byte_set firsts{};
    state_id targets[256];
    for (const edge& out : automaton_.edges_of(states_.data[index])) {
      const int first = out.bytes.first();
      if (first < 0x80 || !letters_.has_symbols()) firsts.add(first);
      targets[first] = out.target;
    }
    int in_order[256];
    const int count = firsts.list(in_order);
    for (int i = 0; i < count; ++i) push(targets[in_order[i]], index, in_order[i], 0);
    return 12 + 10 * count;
  }

  // Parts are in the order of their first code points, which is also that of their lengths and their bytes.
  constexpr cost follow_characters(int index) {
    const state_id state = states_.data[index];
    state_id previous = dead_state;
    cost work = 0;
    for (int part = 0; part < letters_.names.size; ++part, work += 12) {
      const int name = letters_.names.data[part];
      state_id target = automaton_.next(state, symbol_pair::first(name));
      if (letters_.has_pairs()) target = automaton_.next(target, symbol_pair::second(name));
      if (target == dead_state || target == previous || is_reached_.data[target] != 0) continue;
      previous = target;
      char bytes[4]{};
      encode_utf8(letters_.partition.firsts.data[part], bytes);
      push(target, index, as_byte(bytes[0]),
           as_byte(bytes[1]) | as_byte(bytes[2]) << 8 | as_byte(bytes[3]) << 16);
      work += 30;
    }
    return work;
  }

  constexpr void push(state_id state, int parent, int byte, int later_bytes) {
    if (later_bytes == 0 && is_reached_.data[state] != 0) return;
    if (later_bytes == 0) is_reached_.data[state] = 1;
    states_.push(state);
    parents_.push(parent);
    bytes_.push(byte);
    later_bytes_.push(later_bytes);
  }

  constexpr void spell(int last) {
    int length = 0;
    for (int visit = last; visit > 0; visit = parents_.data[visit]) ++length;
    out_.text.grow_to(length, '\0');
    for (int visit = last; length > 0; visit = parents_.data[visit])
      out_.text.data[--length] = static_cast<char>(bytes_.data[visit]);
  }

  const dfa& automaton_;
  const alphabet& letters_;
  int wanted_;
  answer& out_;
  vec<int> is_reached_;  // by state

  // The queue, by visit.
  vec<state_id> states_;
  vec<int> parents_;      // the visit before
  vec<int> bytes_;        // the byte since then
  vec<int> later_bytes_;  // those still to come before the state is reached, the next one lowest
};

enum class language_size : unsigned char { empty, finite, infinite };

// If every state can lead to an accepting one, a DFA has a finite language just when it has no cycle. Then
// removing the states that nothing enters, again and again, removes them all.
class cycle_search {
 public:
  constexpr explicit cycle_search(const dfa& automaton) : automaton_(automaton) {}

  constexpr void run(auto& passes) {
    passes.once(&cycle_search::prepare);
    passes.for_each(automaton_.edges.size, &cycle_search::count_edge);
    passes.for_each(automaton_.size(), &cycle_search::free_if_not_entered);
    passes.for_each(free_.size, &cycle_search::remove);
  }

  constexpr language_size size_of_language() const {
    if (automaton_.size() == 1) return language_size::empty;
    return free_.size == automaton_.size() ? language_size::finite : language_size::infinite;
  }

  constexpr void serialize(auto& archive) { archive(in_degrees_, free_); }

 private:
  constexpr cost prepare() {
    in_degrees_.grow_to(automaton_.size(), 0);
    return 5 + automaton_.size() / 4;
  }

  constexpr cost count_edge(int index) {
    ++in_degrees_.data[automaton_.edges.data[index].target];
    return 2;
  }

  constexpr cost free_if_not_entered(state_id state) {
    if (in_degrees_.data[state] == 0) free_.push(state);
    return 2;
  }

  constexpr cost remove(int index) {
    const slice<edge> edges = automaton_.edges_of(free_.data[index]);
    for (const edge& out : edges) {
      if (--in_degrees_.data[out.target] == 0) free_.push(out.target);
    }
    return 5 + 2 * edges.size;
  }

  const dfa& automaton_;
  vec<int> in_degrees_;
  vec<state_id> free_;
};

// Keeps only what matters when a text is matched whole: the start at its beginning, and what is accepted at
// its end.
class whole_text_dfa {
 public:
  dfa result;

  constexpr explicit whole_text_dfa(const dfa& source) : source_(source) {}

  constexpr void run(auto& passes) { passes.once(&whole_text_dfa::build); }

  constexpr cost build() {
    result = source_;
    result.starts = vec<state_id>(look_kind_count, source_.start(0, look_kind::text_edge));
    for (int state = 0; source_.lookahead_accepts.size > 0 && state < result.size(); ++state)
      result.accepts.data[state] = source_.accepts_before(state, text_end_column);
    result.behinds = {};
    result.lookahead_accepts.size = 0;
    return 20 + 2 * result.size();
  }

  constexpr void serialize(auto& archive) { archive(result); }

 private:
  const dfa& source_;
};

}  // namespace ctlex::detail
