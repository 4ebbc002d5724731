// Scans with one lexer on several threads. Nothing scans before they start, so that TSan also sees whatever
// the first call sets up.
#include <string>
#include <thread>
#include <vector>

#include <ctlex/dynamic.hpp>

#include "check.hpp"
#include "sample.hpp"

namespace {

void scan(const ctlex::dynamic_lexer& words, const ctlex::dynamic_regex& number) {
  for (int round = 0; round < 50; ++round) {
    check(sample::every_route_agrees<sample::lexer>(), "a lexer gives the same tokens on every thread");
    check(ctlex::regex<"[0-9]{4,}">::search(sample::text)->text == "1000000", "a regex is shared");
    check(number.search(sample::text)->text == "1000000", "a dynamic regex is shared");
    int whiles = 0;
    words.for_each(sample::text, [&](auto token) { whiles += token.kind == 0 ? 1 : 0; });
    check(whiles == 3, "a dynamic lexer is shared");
  }
}

// These fill a cache of states as they scan.
struct lazy_automata {
  ctlex::dynamic_regex number;
  ctlex::dynamic_regex_set set;

  explicit lazy_automata(int max_states)
      : number("[0-9]{4,}", {ctlex::simulate_nfa, ctlex::max_states(max_states)}),
        set({"while", "no such text", "[0-9]{7}", "(?s).*"}, {ctlex::max_states(max_states)}) {}
};

void scan(const lazy_automata& shared) {
  for (int round = 0; round < 50; ++round) {
    const std::vector<lazy_automata> copies{shared};  // a copy shares the caches too
    for (const lazy_automata* each : {&shared, copies.data()}) {
      check(each->number.search(sample::text)->text == "1000000", "a lazy DFA is shared");
      for (const ctlex::match found : each->number.find_all(sample::text))
        check(each->number.matches(found.text), "a lazy DFA serves a call inside a loop over its matches");
      const auto found = each->set.search(sample::text);
      check(found.size() == 3 && !found.contains(1), "a set's search is shared");
      check(each->set.matches(sample::text).size() == 1, "a set's matches is shared");
    }
  }
}

}  // namespace

int main() {  // NOLINT(bugprone-exception-escape): an exception fails the check, as it should
  const ctlex::dynamic_lexer words{std::vector<std::string>{"while", "[a-z]+"}};
  const ctlex::dynamic_regex number{"[0-9]{4,}"};
  const lazy_automata roomy(1000);
  const lazy_automata cramped(1);  // its cache is cleared all the time
  std::vector<std::jthread> threads(4);
  for (auto& thread : threads) {
    thread = std::jthread([&] {
      scan(roomy);
      scan(cramped);
      scan(words, number);
    });
  }
}
