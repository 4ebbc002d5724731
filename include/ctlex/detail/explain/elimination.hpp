// From an automaton back to a pattern, by state elimination.
//
// The edges carry regular expressions, and the states are removed one by one. If p goes to s on `a`, s loops
// on `b` and s goes to q on `c`, then removing s gives p an edge to q on `ab*c`, which keeps the language.
// When only an added source and sink are left, their edge is the answer.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "ctlex/detail/automata/dfa.hpp"
#include "ctlex/detail/explain/terms.hpp"

namespace ctlex::detail {

enum class direction : unsigned char { forwards, backwards };

class state_elimination {
 public:
  // The automaton has no useless state, and accepts some text. Read backwards, it gives the reversed
  // language.
  state_elimination(const dfa& automaton, const alphabet& letters, direction reading, std::size_t max_length)
      : algebra_(letters, max_length) {
    const auto link = [&](state_id from, state_id to, const term& label) {
      reading == direction::forwards ? add_edge(from, to, label) : add_edge(to, from, label);
    };
    const bool is_forwards = reading == direction::forwards;
    link(is_forwards ? source : sink, automaton.start(0, look_kind::text_edge), algebra_.empty_string());
    for (state_id state = 1; state < automaton.size() && !algebra_.is_exhausted(); ++state) {
      for (const edge& out : automaton.edges_of(state)) link(state, out.target, algebra_.one_of(out.bytes));
      if (automaton.accepts[state] != accepts_nothing)
        link(state, is_forwards ? sink : source, algebra_.empty_string());
    }
    for (const auto& each : vertices_) enqueue(each.first);
  }

  // The pattern, or nothing if it is too large.
  std::optional<std::string> run() {
    while (!queue_.empty() && !algebra_.is_exhausted())
      eliminate(queue_.extract(queue_.begin()).value().state);
    if (algebra_.is_exhausted()) return std::nullopt;
    const std::string& text = vertices_[source].out.at(sink)->text;
    return text.empty() ? "()" : text;
  }

 private:
  static constexpr state_id source = -1;
  static constexpr state_id sink = -2;

  // The order decides the pattern's size. The state whose removal adds the least text goes first. Among
  // equals it is that with the shortest labels, so that a long chain of states is joined in pairs, then pairs
  // of pairs, and not one state at a time.
  struct priority {
    long long growth;
    long long length;
    state_id state;

    bool operator<(const priority& other) const {
      return std::tie(growth, length, state) < std::tie(other.growth, other.length, other.state);
    }
  };

  struct vertex {
    std::map<state_id, term> out;
    std::set<state_id> in;
    term loop;  // in neither of the above
    long long in_length = 0;
    long long out_length = 0;
    priority queued{};
  };

  static long long length_of(const term& label) {
    return label ? static_cast<long long>(label->text.size()) : 0;
  }

  void enqueue(state_id state) {
    if (state == source || state == sink) return;
    vertex& at = vertices_[state];
    const auto ins = static_cast<long long>(at.in.size());
    const auto outs = static_cast<long long>(at.out.size());
    queue_.erase(at.queued);
    at.queued = {
        at.in_length * (outs - 1) + at.out_length * (ins - 1) + length_of(at.loop) * (ins * outs - 1),
        at.in_length + at.out_length, state};
    queue_.insert(at.queued);
  }

  void eliminate(state_id state) {
    const vertex gone = std::move(vertices_.extract(state).mapped());
    const term stay = gone.loop ? algebra_.star(gone.loop) : algebra_.empty_string();
    for (const auto& [to, leave] : gone.out) {
      vertices_[to].in.erase(state);
      vertices_[to].in_length -= length_of(leave);
    }
    for (const state_id from : gone.in) {
      const term enter = vertices_[from].out.extract(state).mapped();
      vertices_[from].out_length -= length_of(enter);
      const term enter_and_stay = algebra_.concatenate(enter, stay);
      for (const auto& [to, leave] : gone.out) {
        if (algebra_.is_exhausted()) return;
        add_edge(from, to, algebra_.concatenate(enter_and_stay, leave));
      }
      enqueue(from);
    }
    for (const auto& each : gone.out) enqueue(each.first);
  }

  // Parallel edges become alternatives.
  void add_edge(state_id from, state_id to, const term& label) {
    term& known = from == to ? vertices_[from].loop : vertices_[from].out[to];
    const long long old_length = length_of(known);
    known = known ? algebra_.unite(known, label) : label;
    if (from == to) return;
    vertices_[from].out_length += length_of(known) - old_length;
    vertices_[to].in_length += length_of(known) - old_length;
    vertices_[to].in.insert(from);
  }

  term_algebra algebra_;
  std::map<state_id, vertex> vertices_;
  std::set<priority> queue_;
};

}  // namespace ctlex::detail
