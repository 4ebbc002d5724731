// Finds a match's groups by the tagged DFA: by direct code where there is some, and otherwise by the table.
//
// automata/tagged_dfa.hpp explains registers, rows and operations. A register points into the text, or is
// null until an operation writes it. A tag is the start or the end of one group, and a row has one register
// for each tag.
#pragma once

#include <utility>

#include "ctlex/detail/scan/back_end.hpp"
#include "ctlex/detail/tables/capture_tables.hpp"

namespace ctlex::detail {

// Asks for the groups of the text from `begin` to `end`. That is either a match that was found earlier, or
// the whole text, which may turn out not to match.
template <class Char>
struct capture_task {
  basic_input<Char> text;
  std::size_t begin;
  std::size_t end;
  bool is_known_to_match;
};

template <class Char>
CTLEX_INLINE constexpr void operate(const Char** registers, int tag_count, int target, int source,
                                    const Char* place) {
  if (source == place_in_text) {
    registers[target] = place;
    return;
  }
  for (int tag = 0; tag < tag_count; ++tag) registers[target + tag] = registers[source + tag];
}

template <layout Layout, class Char>
CTLEX_INLINE constexpr void operate(const capture_tables<Layout>& table, int list, const Char** registers,
                                    const Char* place) {
  for (int at = table.operation_ends[list]; at < table.operation_ends[list + 1]; at += 2)
    operate(registers, table.tag_count, table.operations[at], table.operations[at + 1], place);
}

// One step. If the character at `place` has two symbols, this does the operations of the state between them.
template <layout Layout, class Char>
CTLEX_INLINE constexpr unsigned step_with_tags(const capture_tables<Layout>& table, unsigned state,
                                               text_character next, const Char** registers,
                                               const Char* place) {
  state = table.step_by_symbol(state, symbol_pair::first(next.symbols));
  if (!Layout.has_symbols || symbol_pair::second(next.symbols) == 0) return state;
  operate(table, table.on_entry[state], registers, place);
  return table.step_by_symbol(state, symbol_pair::second(next.symbols));
}

// Where the last step before `at` began. That is the place which a state's operations store.
template <layout Layout, class Char>
CTLEX_INLINE constexpr const Char* last_step(const tables<Layout>& table, const Char* at) {
  return table.has_symbols() ? last_character(at) : at - 1;
}

// The sink (see scan/back_end.hpp) with which direct code does each state's operations.
template <class Program, class Char>
struct register_sink : one_match {
  static constexpr bool has_tags = true;
  static constexpr const auto& table = Program::table;

  const Char** registers;

  CTLEX_INLINE unsigned step(unsigned state, text_character next, const Char* place) const {
    return step_with_tags(table, state, next, registers, place);
  }

  CTLEX_INLINE void enter(unsigned state, const Char* at) const {
    if (table.on_entry[state] != 0) operate(table, table.on_entry[state], registers, last_step(table, at));
  }

  // A short list of operations is unrolled at compile time, so that each becomes a store or two.
  template <int State>
  CTLEX_INLINE void enter([[maybe_unused]] const Char* at) const {
    constexpr int first = table.operation_ends[table.on_entry[State]];
    constexpr int count = (table.operation_ends[table.on_entry[State] + 1] - first) / 2;
    if constexpr (count > 8) {
      enter(State, at);
    } else if constexpr (count > 0) {
      write_out<first>(last_step(table, at), std::make_integer_sequence<int, count>{});
    }
  }

  template <int First, int... Index>
  CTLEX_INLINE void write_out(const Char* place, std::integer_sequence<int, Index...> /*indices*/) const {
    (operate(registers, table.tag_count, table.operations[First + 2 * Index],
             table.operations[First + 2 * Index + 1], place),
     ...);
  }
};

// These two return the state that accepts at the task's end, or 0.
template <class Sink, layout Layout, class Char>
CTLEX_INLINE inline unsigned run_tagged_code(direct_function<Layout, Char, Sink> code,
                                             const capture_task<Char>& task, const Char** registers) {
  scan_state<Layout, Char> state(copying::never);
  state.text = {task.text.data, task.end};
  const Char* const end = task.text.data + task.end;
  const direct_stop stop = code(task.text.data + task.begin, end, state, {{}, registers});
  return stop.place() == end ? stop.token().rule : no_rule;
}

template <layout Layout, class Char>
CTLEX_TAGGED constexpr unsigned walk_tagged_table(const capture_tables<Layout>& table,
                                                  const capture_task<Char>& task, const Char** registers) {
  const Char* const text = task.text.data;
  unsigned state = table.start(0, task.text, task.begin);
  for (std::size_t at = task.begin; at < task.end;) {
    text_character next = table.read(basic_input<Char>{text, task.end}, at);
    state = step_with_tags(table, state, next, registers, text + at);
    if (state == 0) return 0;
    at += next.length;
    while (at < task.end && table.step_by_unit(state, text[at]) == state) ++at;
    operate(table, table.on_entry[state], registers, last_step(table, text + at));
  }
  return table.accepting_rules[state];
}

// Leaves the groups in the first row of `registers`. `code` is a function, or nullptr.
template <class Sink, layout Layout, class Char>
CTLEX_INLINE constexpr bool find_groups_by_dfa(const capture_tables<Layout>& table,
                                               [[maybe_unused]] auto code, const capture_task<Char>& task,
                                               const Char** registers) {
  for (int tag = 0; tag < table.tag_count; ++tag) registers[tag] = nullptr;
  unsigned state = 0;
  if (!Layout.has_direct_code || at_compile_time()) {
    state = walk_tagged_table(table, task, registers);
  } else if constexpr (Layout.has_direct_code) {
    state = run_tagged_code<Sink, Layout>(code, task, registers);
  }
  if (task.is_known_to_match ? state == 0 : table.accepts_at_end[state] == 0) return false;
  operate(table, table.on_accepting[state], registers, task.text.data + task.end);
  return true;
}

}  // namespace ctlex::detail
