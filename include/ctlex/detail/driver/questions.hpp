// The pipelines that answer a question about languages.
#pragma once

#include <string_view>

#include "ctlex/detail/analysis/empty_cycles.hpp"
#include "ctlex/detail/analysis/languages.hpp"
#include "ctlex/detail/analysis/totality.hpp"
#include "ctlex/detail/driver/pipelines.hpp"
#include "ctlex/detail/grammar/message.hpp"

namespace ctlex::detail {

// The minimal DFA of all the rules, keywords too, over bytes unless a lookaround needs symbols. The answer is
// its number of states.
struct whole_dfa_pipeline : construction {
  answer result;
  minimization minimal{determinizer.subsets.result};

  constexpr whole_dfa_pipeline(entry_list entries, site built_in, usage use = usage::lexer,
                               bool wants_whole_text = false)
      : construction(entries, use, built_in, alphabet_wish::bytes_if_possible) {
    parsed.rules.wants_whole_text = wants_whole_text;
  }

  constexpr const dfa& minimal_dfa() const { return minimal.merged.result; }

  constexpr void run(auto& drive) {
    parsed.run(drive);
    determinizer.add(drive, parsed.expressions.items);
    minimal.minimize(drive);
    result.number = minimal_dfa().size() - 1;
  }

  constexpr void serialize(auto& archive) { archive(parsed, determinizer, minimal); }
};

struct regex_dfa_pipeline : whole_dfa_pipeline {
  constexpr regex_dfa_pipeline(entry_list entries, site built_in)
      : whole_dfa_pipeline(entries, built_in, usage::regex) {}
};

// The answer is the language_size of the texts that a pattern matches whole.
struct language_size_pipeline : construction {
  answer result;
  whole_text_dfa whole_texts{determinizer.subsets.result};
  minimization minimal{whole_texts.result};
  cycle_search cycles{minimal.merged.result};

  constexpr language_size_pipeline(entry_list entries, site built_in)
      : construction(entries, usage::language, built_in) {}

  constexpr void run(auto& drive) {
    parsed.run(drive);
    determinizer.add(drive, parsed.expressions.items);
    drive.run(whole_texts);
    minimal.minimize(drive);
    drive.run(cycles);
    result.number = static_cast<int>(cycles.size_of_language());
  }

  constexpr void serialize(auto& archive) { archive(parsed, determinizer, whole_texts, minimal, cycles); }
};

// A witness is a text that proves one of these claims about two patterns. Each claim has a bit for each
// accept_code that such a text can have.
enum class claim : unsigned char {
  not_equivalent = 1 << only_first_matches | 1 << only_second_matches,
  not_a_subset = 1 << only_first_matches,
  not_disjoint = 1 << both_match,
  not_pairwise_disjoint =
      not_disjoint | 1 << 7,  // for any number of patterns. Bit 7 only tells the two apart
};

// The subset construction on both patterns at once is their product automaton. The answer is the witness and
// its accept_code.
template <claim Claim>
struct comparison_pipeline : construction {
  answer result;
  witness_search search{determinizer.subsets.result, parsed.letters, static_cast<int>(Claim), result};

  constexpr comparison_pipeline(entry_list entries, site built_in)
      : construction(entries, usage::comparison, built_in) {
    parsed.rules.takes_many_patterns = Claim == claim::not_pairwise_disjoint;
  }

  constexpr void run(auto& drive) {
    parsed.run(drive);
    determinizer.add(drive, parsed.expressions.items);
    drive.note_all_states_found();
    drive.run(search);
  }

  constexpr void serialize(auto& archive) { archive(parsed, determinizer, search); }
};

// The answer is 1 if the lexer leaves no byte of any input unmatched.
struct totality_pipeline : lexer_construction {
  answer result;
  empty_cycle_search cycles{parsed.patterns};
  gap_search gaps{minimal.merged.result, parsed.expressions};

  using lexer_construction::lexer_construction;

  constexpr void run(auto& drive) {
    lexer_construction::run(drive);
    drive.run(cycles);
    drive.run(gaps);
    result.number = gaps.has_gap == 0 && !cycles.has_cycle() ? 1 : 0;
  }

  // Corrects the advice of refusal.hpp: the dynamic types cannot answer this question, and once the DFA is
  // built, no one rule is the cause of a long search.
  constexpr void amend_refusal() {
    problem.remedies &= ~remedy::dynamic_lexer;
    if (minimal.merged.result.starts.size > 0) problem.entry = no_entry;
  }

  constexpr void serialize(auto& archive) { archive(static_cast<lexer_construction&>(*this), cycles, gaps); }
};

constexpr void add_witness(message& out, std::string_view text) {
  out.add(text.empty() ? " the empty text" : "\n");
  out.add_visible(text.substr(0, 400));
  if (text.size() > 400) out.add("...");
}

constexpr message explain_overlap(entry_list entries, accept_code matched, std::string_view text) {
  vec<int> patterns;
  for (int index = 0; index < entries.size; ++index) {
    if (is_rule(entries.data[index].what)) patterns.push(index);
  }
  const auto [first, second] = matching_pair::of(matched, patterns.size);
  message out;
  out.add("not disjoint: these two patterns");
  for (const int number : {first, second}) {
    out.add("\npattern ");
    out.add_number(number);
    out.add(": ");
    out.add_excerpt(entries[patterns[number]].view(), 0);
  }
  out.add("\nboth match");
  add_witness(out, text);
  return out;
}

constexpr message explain_witness(claim shown, entry_list entries, accept_code matched,
                                  std::string_view text) {
  if (shown == claim::not_pairwise_disjoint) return explain_overlap(entries, matched, text);
  message out;
  out.add(shown == claim::not_equivalent ? "not equivalent: "
          : shown == claim::not_a_subset ? "not a subset: "
                                         : "not disjoint: ");
  out.add(matched == both_match           ? "both patterns match"
          : matched == only_first_matches ? "only the first pattern matches"
                                          : "only the second pattern matches");
  add_witness(out, text);
  return out;
}

}  // namespace ctlex::detail
