// The grammar that ctlex/explain.hpp is asked about: a lexer or a regex, as a type or as a value. Only the
// tables outlive compilation, so the construction is run again here, at run time, and its stages are kept.
#pragma once

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "ctlex/detail/explain/class_text.hpp"
#include "ctlex/dynamic.hpp"

namespace ctlex::detail {

template <class Type>
concept static_grammar = requires { typename access::source<Type>; };
template <class Type>
concept dynamic_value = std::is_base_of_v<dynamic_lexer, Type> || std::is_base_of_v<dynamic_regex, Type>;
template <class Type>
concept tokenizer = requires { typename Type::kind_type; };

struct subject {
  entry_list entries;
  bool is_lexer;
  bool has_dfa;
  std::size_t table_bytes;
  site built_in;

  // The grammar has compiled once, so only size can stop it now: simulate_nfa and the keyword hash both allow
  // a grammar whose whole DFA is past max_states.
  template <class Pipeline>
  std::unique_ptr<const Pipeline> construct(auto... options) const {
    auto pipeline = run_pipeline<Pipeline>(entries, options...);
    if (pipeline->problem.why == reason::none) return pipeline;
    const int limit = pipeline->parsed.rules.max_states;
    raise(std::length_error("too many states to show: the whole DFA is too large for max_states(" +
                            std::to_string(limit) + ")"));
  }

  std::unique_ptr<const whole_dfa_pipeline> whole_dfa(bool wants_whole_text = false) const {
    return construct<whole_dfa_pipeline>(is_lexer ? usage::lexer : usage::regex, wants_whole_text);
  }
};

template <static_grammar Type>
subject subject_of() {
  return {access::source<Type>::entries.list(), tokenizer<Type>, access::has_dfa<Type>(),
          access::table_bytes<Type>(), site::compiler};
}

template <dynamic_value Type>
subject subject_of(const Type& value) {
  bool has_dfa = true;
  if constexpr (!tokenizer<Type>) has_dfa = !access::state(value)->table.pool;
  return {access::state(value)->entries(), tokenizer<Type>, has_dfa, access::state(value)->table_bytes(),
          site::program};
}

}  // namespace ctlex::detail
