// Finds, in the DFA of a regex, the rare bytes that a search can skip to. `prefilter` in format.hpp explains
// probes and required bytes.
#pragma once

#include "ctlex/detail/automata/dfa.hpp"
#include "ctlex/detail/base/cost.hpp"
#include "ctlex/detail/tables/commonness.hpp"
#include "ctlex/detail/tables/encoded_symbols.hpp"
#include "ctlex/detail/tables/format.hpp"

namespace ctlex::detail {

class prefilter_planner {
 public:
  constexpr prefilter_planner(const dfa& automaton, const alphabet& letters,
                              const symbol_encodings& encodings)
      : automaton_(automaton), letters_(letters), encodings_(encodings) {}

  constexpr cost work() const { return work_; }

  constexpr prefilter plan() {
    int scores[prefilter::probe_count]{};
    for (int probe = 0; probe < prefilter::probe_count; ++probe) {
      plan_.probes[probe] = byte_set::all();
      scores[probe] = score_of(byte_set::all());
    }
    choose_probes(scores);
    plan_.is_trivial = plan_.probes[0] == byte_set::all();
    // Each score is per 1,000 bytes, so this is how many of a million places pass the probes. Neighbouring
    // bytes are far from independent, so the third probe is not counted.
    const int passing = scores[0] * smaller(scores[1], 1000);
    if (automaton_.edges.size <= most_edges) choose_required_byte(passing / 4000);
    return plan_;
  }

 private:
  static constexpr cost most_work = 50'000;  // past this, it makes do with what it has found
  static constexpr int most_edges = 100;
  static constexpr int deepest_probe = 16;

  // A text that has a pattern's characters outside ASCII has their lead bytes all over it.
  static constexpr int score_of(const byte_set& bytes) {
    return commonness(bytes) + (bytes.meets(byte_set::range(0xC2, 0xEF)) ? 10 : 0);
  }

  constexpr void begin_at_starts() {
    frontier_.size = 0;
    ++mark_;
    for (int behind = 0; behind < automaton_.behinds.count(); ++behind) reach(automaton_.starts[behind]);
  }

  constexpr void reach(state_id state) {
    if (marks_[state] == mark_) return;
    marks_[state] = mark_;
    frontier_.push(state);
  }

  // Each offset within the shortest match gives a probe: the bytes that a match can have there. Keeps the
  // rarest probes, in order.
  constexpr void choose_probes(int (&scores)[prefilter::probe_count]) {
    begin_at_starts();
    for (const state_id start : frontier_) arrive(start, 0);
    for (int offset = 0; offset < deepest_probe && arrivals_[offset].size <= most_edges; ++offset) {
      for (const state_id state : arrivals_[offset]) {
        if (automaton_.accepts[state] != accepts_nothing || work_ > most_work) return;
        for (const edge& out : automaton_.edges_of(state)) follow(out, offset);
      }
      offer_probe(scores, possible_[offset], offset);
    }
  }

  // Notes the bytes of an edge that is taken at `offset`, and the offsets at which it may end.
  constexpr void follow(const edge& out, int offset) {
    const encoded_symbols encoded = encodings_.of(out.bytes);
    work_ += 8 + encoded.work;
    for (int length = 1; encoded.lengths >> length != 0 && offset + length <= deepest_probe; ++length) {
      possible_[offset + length - 1] = possible_[offset + length - 1] | encoded.bytes[length - 1];
      if ((encoded.lengths >> length & 1) == 0) continue;
      if (length == 1 || !letters_.has_pairs()) {
        arrive(out.target, offset + length);
      } else {
        for (const edge& second : automaton_.edges_of(out.target)) arrive(second.target, offset + length);
      }
    }
  }

  constexpr void arrive(state_id state, int offset) {
    work_ += 3;
    if ((offsets_seen_[state] >> offset & 1) == 0) arrivals_[offset].push(state);
    offsets_seen_[state] |= 1 << offset;
  }

  constexpr void offer_probe(int (&scores)[prefilter::probe_count], const byte_set& bytes, int offset) {
    const int score = score_of(bytes);
    for (int probe = prefilter::probe_count - 1; probe >= 0 && score < scores[probe]; --probe) {
      if (probe + 1 < prefilter::probe_count)
        set_probe(scores, probe + 1, plan_.probes[probe], plan_.offsets[probe], scores[probe]);
      set_probe(scores, probe, bytes, offset, score);
    }
  }

  constexpr void set_probe(int (&scores)[prefilter::probe_count], int probe, const byte_set& bytes,
                           int offset, int score) {
    plan_.probes[probe] = bytes;
    plan_.offsets[probe] = offset;
    scores[probe] = score;
  }

  constexpr bool has_symbols(const byte_set& set) const {
    return letters_.has_symbols() && set.meets(outside_ascii);
  }

  // Looks for an edge without whose bytes nothing matches, such as the @ of an address.
  constexpr void choose_required_byte(int score_to_beat) {
    for (const edge& candidate : automaton_.edges) {
      // With pairs, the edge may be one for second symbols.
      if (work_ > most_work || (letters_.has_pairs() && has_symbols(candidate.bytes))) continue;
      const encoded_symbols encoded = encodings_.of(candidate.bytes);
      const int score = commonness(encoded.bytes[0]);
      work_ += 10 + encoded.work;
      if (score >= score_to_beat) continue;
      byte_set approach{};
      if (matches_without(candidate.bytes, approach)) continue;
      if (has_symbols(approach)) approach = approach | outside_ascii;
      score_to_beat = score;
      plan_ = {{encoded.bytes[0], byte_set::all(), byte_set::all()}, {}, false, true, approach};
    }
  }

  // Whether some match has no byte of `required`. If none does, `approach` gets the bytes that may precede
  // the first such byte.
  constexpr bool matches_without(const byte_set& required, byte_set& approach) {
    begin_at_starts();
    for (int visited = 0; visited < frontier_.size; ++visited) {
      if (automaton_.accepts[frontier_[visited]] != accepts_nothing) return true;
      for (const edge& out : automaton_.edges_of(frontier_[visited])) {
        work_ += 10;
        if (required.includes(out.bytes)) continue;
        approach = approach | (out.bytes - required);
        reach(out.target);
      }
    }
    return false;
  }

  const dfa& automaton_;
  const alphabet& letters_;
  const symbol_encodings& encodings_;
  cost work_ = 200 + automaton_.size() / 4;
  prefilter plan_{};
  vec<state_id> frontier_;
  vec<int> marks_{automaton_.size(), 0};
  int mark_ = 0;

  // By offset in a match, in bytes.
  vec<state_id> arrivals_[deepest_probe + 1];
  byte_set possible_[deepest_probe]{};
  vec<int> offsets_seen_{automaton_.size(), 0};  // by state, as bits
};

}  // namespace ctlex::detail
