// The DFA as direct code: a state is a place in the program, and a transition is a jump.
//
// In a table walk each step waits for the load before it. Here the processor predicts the jumps and runs
// ahead. For the rules `[0-9]+` and `<=`, with spaces skipped, the function below comes to this:
//
//   next_token: start = at;
//   state_1:    if (at == end) goto leave;
//               if (*at == ' ') { ++at; goto state_2; }
//               if (is_digit(*at)) { ++at; goto state_3; }
//               if (*at == '<') { ++at; goto state_4; }
//               goto leave;
//   state_2:    at = skip_loop<spaces>(at, end); goto next_token;
//   state_3:    at = skip_loop<digits>(at, end);
//               if (sink.take(number, start, at)) goto next_token; else goto stop;
//   state_4:    if (at != end && *at == '=') { ++at; goto state_5; }
//               goto leave;
//   state_5:    if (sink.take(less_equal, start, at)) goto next_token; else goto stop;
//
// A state with many branches tests the likeliest, and then jumps through a table of labels by byte. A state
// that was given no label reads the transition table, here in this function (`step_by_table`), until it comes
// to one that has a label. So does any state for a character outside ASCII, if the grammar runs on
// characters.
//
// It keeps no record of shorter matches. If it dies in a state that accepts nothing, it returns and leaves
// the token to another back end, the table walk, which also reports errors and keeps rollbacks linear.
#pragma once

#include <cstddef>

#include "ctlex/detail/scan/direct/loops.hpp"
#include "ctlex/detail/scan/direct/stepping.hpp"

namespace ctlex::detail {

// With anchors, the start state depends on the byte before the token, which is usually of the kind `other`.
// These are the bytes that may give a different start state in some mode.
template <layout Layout>
constexpr byte_set unusual_bytes(const tables<Layout>& table, int mode_count) {
  const int width = table.starts_in_a_slot();
  byte_set found{};
  for (int column = 1; column < width; ++column) {
    bool is_unusual = false;
    for (int mode = 0; mode < mode_count + (Layout.has_modes ? 1 : 0); ++mode)
      is_unusual =
          is_unusual || table.starts[mode * width + column] != table.starts[mode * width + usual_column];
    if (is_unusual && !Layout.has_lookbehind) found = found | look_bytes[column];
    for (int byte = 0; is_unusual && Layout.has_lookbehind && byte < 256; ++byte) {
      if (table.behind_columns[byte] == column) found.add(byte);
    }
  }
  return Layout.has_symbols && found.meets(outside_ascii) ? found | outside_ascii : found;
}

template <byte_set Unusual, class Char>
CTLEX_INLINE inline bool may_start_elsewhere(basic_input<Char> text, const Char* at) {
  if constexpr (Unusual.count() == 1) {
    constexpr int only = Unusual.first();
    return at == text.data || as_byte(at[-1]) == only;
  } else {
    return at == text.data || Unusual.has(as_byte(at[-1]));
  }
}

// A sink with tags must see every state, so for it this takes one character.
template <class Program, class Sink, class Char>
CTLEX_INLINE inline stepped<Char> step_over_characters([[maybe_unused]] const Sink& sink, stepped<Char> run,
                                                       const Char* end) {
  if constexpr (tagging_sink<Sink>) {
    text_character next =
        Program::table.characters.read_outside_ascii(run.at, static_cast<std::size_t>(end - run.at));
    const unsigned target = sink.step(static_cast<unsigned>(run.state), next, run.at);
    return target == 0 ? run : stepped<Char>{run.at + next.length, target};
  } else {
    return step_outside_ascii(Program::table, run, end);
  }
}

// Keeps Clang from making conditional moves of a branch. Those would wait for the byte, where a branch is
// predicted.
CTLEX_INLINE inline void keep_branch() {
#if CTLEX_GNU
  __asm__ volatile("");
#endif
}

// Saves a switch the test of its range.
CTLEX_INLINE inline void assume_unreached() {
  CTLEX_ASSERT(false);
#if CTLEX_GNU
  __builtin_unreachable();
#endif
}

// Whether a branch of the state leads to one of the eight labels of a row, from 8 * row on.
constexpr bool branches_into(const state_code& code, int row) {
  for (int index = 0; index < code.branch_count; ++index) {
    if (code.branches[index].label / 8 == row) return true;
  }
  return false;
}

constexpr bool has_far_branch(const state_code& code) {
  for (int index = 0; index < code.branch_count; ++index) {
    if (code.branches[index].label >= 64) return true;
  }
  return false;
}

// A template cannot make labels, so macros write one for each possible state, numbered in octal. A macro
// cannot be used within its own expansion, hence the second set.
// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses)
#define CTLEX_8(X, n) X(n##0) X(n##1) X(n##2) X(n##3) X(n##4) X(n##5) X(n##6) X(n##7)
#define CTLEX_64(X, n) CTLEX_8(X, n##0) CTLEX_8(X, n##1) CTLEX_8(X, n##2) CTLEX_8(X, n##3) \
                       CTLEX_8(X, n##4) CTLEX_8(X, n##5) CTLEX_8(X, n##6) CTLEX_8(X, n##7)
#define CTLEX_EACH_LABEL(X) CTLEX_64(X, 00) CTLEX_64(X, 01)
#define CTLEX_EACH_ROW(X) X(000) X(001) X(002) X(003) X(004) X(005) X(006) X(007)
#define CTLEX_CASE(n) case n: goto state_##n;
#define CTLEX_CASES(n) CTLEX_CASE(n##0) CTLEX_CASE(n##1) CTLEX_CASE(n##2) CTLEX_CASE(n##3) \
                       CTLEX_CASE(n##4) CTLEX_CASE(n##5) CTLEX_CASE(n##6) CTLEX_CASE(n##7)

// To a label that is known only at run time. GCC gets a switch, since its link-time optimiser can put a table
// of labels into another file than their function.
#define CTLEX_ADDRESS(n) &&state_##n,
#if CTLEX_COMPUTED_GOTO && CTLEX_CLANG
#define CTLEX_GO_TO(target) goto* labels[target]
#else
#define CTLEX_GO_TO(target) do { label = (target); goto dispatch; } while (false)
#endif

// To the label of the branch that the next byte takes, which is a constant.
//
// GCC's optimiser folds a constant index into the table of labels to a plain jump, so no table is left.
//
// Other compilers need a switch that only this state comes to, and `taken` holds its case. A case for each
// pair of labels would take a fifth of a second to read. So only a branch between two *near* states, whose
// labels are below 64, has one. Any other is *far*: it jumps at once, as to a label of run time.
#define CTLEX_BRANCH(index, action) \
  if constexpr ((index) < code.branch_count) { \
    constexpr auto branch = code.branches[index]; \
    if (taken == 0 && passes<branch.test>(*at, byte_tables)) { ++at; action; } \
  }
#define CTLEX_BRANCHES(action) \
  CTLEX_BRANCH(0, action) CTLEX_BRANCH(1, action) CTLEX_BRANCH(2, action) CTLEX_BRANCH(3, action)
#if CTLEX_COMPUTED_GOTO && !CTLEX_CLANG && defined(__OPTIMIZE__)
#define CTLEX_FAR_JUMP goto* labels[branch.label]
#else
#define CTLEX_FAR_JUMP CTLEX_GO_TO(branch.label)
#endif
#define CTLEX_FAR_BRANCHES if constexpr (code.branch_count > 0) { constexpr int taken = 0; CTLEX_BRANCHES(CTLEX_FAR_JUMP) }
#if CTLEX_COMPUTED_GOTO && !CTLEX_CLANG
#define CTLEX_NEAR_BRANCHES CTLEX_FAR_BRANCHES
#else
#define CTLEX_ROW(n) if constexpr (branches_into(code, n)) switch (taken) { CTLEX_CASES(n) default:; }
#define CTLEX_NEAR_BRANCHES \
  if constexpr (code.branch_count > 0) { \
    int taken = 0; \
    CTLEX_BRANCHES((taken = branch.label, keep_branch())) \
    if (taken != 0) { CTLEX_EACH_ROW(CTLEX_ROW) if constexpr (has_far_branch(code)) CTLEX_GO_TO(taken); } \
  }
#endif

// A byte with no transition has label 0, the dead state's. A state that accepts nothing and leaves no byte to
// the table can jump there without a test.
#define CTLEX_JUMP_TABLE \
  if constexpr (code.jump_table >= 0) { \
    CTLEX_COUNT(steps); \
    const int target = byte_tables[code.jump_table + as_byte(*at)]; \
    if ((code.ends_as == ending::no_match && !code.asks_table) || target != 0) { \
      ++at; \
      CTLEX_GO_TO(target); \
    } \
  }

// The constants are `auto`, which leaves the compiler less to check for a state that no grammar has.
#define CTLEX_NEAR_STATE(n) CTLEX_STATE(n, CTLEX_NEAR_BRANCHES)
#define CTLEX_FAR_STATE(n) CTLEX_STATE(n, CTLEX_FAR_BRANCHES)
#define CTLEX_STATE(n, branches) \
  state_##n: \
  if constexpr ((n) < Program::label_count) { \
    constexpr auto code = Program::codes[n]; \
    if constexpr (code.loop.by != loop_code::method::none) at = skip_loop<code.loop>(at, end, shared.text, byte_tables); \
    if constexpr (tagging_sink<Sink>) sink.template enter<code.state>(at); \
    if constexpr (code.can_go_on) { \
      if (at != end) [[likely]] { \
        branches CTLEX_JUMP_TABLE \
        if constexpr (code.asks_table) { \
          if (passes<code.table_bytes>(*at, byte_tables)) { state = code.state; goto step_by_table; } \
        } \
      } else if constexpr (!Sink::is_final) { \
        goto leave; \
      } \
    } \
    if constexpr (code.next_mode >= 0) shared.modes.enter(table, mode = code.next_mode); \
    rule = code.rule; \
    if constexpr (code.ends_as == ending::no_match) goto leave; \
    else if constexpr (code.ends_as == ending::token) goto token; \
    else if constexpr (code.ends_as == ending::name) goto name; \
    else if constexpr (code.ends_as == ending::by_table) { state = code.state; goto ended; } \
    else if constexpr (code.ends_as == ending::token_in_place) { if (!give(sink, table, text, start, at, code.rule)) goto stop; } \
    goto next_token; /* after that token, or after a skip */ \
  }

// The first modes are tested one by one, which is quicker than a jump through a table.
#define CTLEX_MODE(index) \
  if constexpr ((index) < mode_count) { \
    constexpr int target = table.state_labels[table.starts[(index) * table.starts_in_a_slot() + usual_column]]; \
    if (!Layout.has_modes || mode == (index)) switch (target) { CTLEX_CASES(000) CTLEX_CASES(001) CTLEX_CASES(002) default: goto look_up_start; } \
  }
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on

#if CTLEX_GNU
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"
#pragma GCC diagnostic ignored "-Wunused-label"
#endif

// `Program` has the constants `table`, `codes` and `label_count`.
//
// It is static because Clang's table of labels is a symbol of its own. Were the two shared between files, the
// linker or the loader could pair one file's function with another's table.
#if CTLEX_IN_GCC_MODULE
#define CTLEX_OWN_COPY
#else
#define CTLEX_OWN_COPY static
#endif
template <class Program, layout Layout, class Char, class Sink>
CTLEX_OUTLINE CTLEX_OWN_COPY direct_stop<Char> run_direct_code(const Char* at, const Char* const end,
                                                               scan_state<Layout, Char>& shared, Sink sink) {
#if CTLEX_COMPUTED_GOTO && (CTLEX_CLANG || defined(__OPTIMIZE__))
  [[maybe_unused]] static const void* const labels[most_labels] = {CTLEX_EACH_LABEL(CTLEX_ADDRESS)};
#endif
  [[maybe_unused]] int label = 0;
  constexpr const auto& table = Program::table;
  constexpr int mode_count = Layout.has_modes ? table.named_modes : 1;
  [[maybe_unused]] constexpr const uint8* byte_tables = table.byte_tables;
  const basic_input<Char> text = shared.text;
  const Char* start = at;
  int mode = shared.modes.index();
  unsigned state = 0;
  rule_id rule = no_rule;

next_token:
  start = at;
  if (sink.pauses(at, end)) [[unlikely]] {
    goto leave;
  }
  if constexpr (Layout.has_anchors) {
    if (may_start_elsewhere<unusual_bytes(table, mode_count)>(text, at)) goto look_up_start;
  }
  // clang-format off
  CTLEX_MODE(0) CTLEX_MODE(1) CTLEX_MODE(2) CTLEX_MODE(3)
  // What is left is a mode that no rule names. Without it, the code below is often dead, and takes no registers.
  if (mode_count <= 4) goto leave;
  // clang-format on
look_up_start:
  state = table.start(mode, text, static_cast<std::size_t>(at - text.data));

enter_state:
  if (const int target = table.state_labels[state]; target != 0) CTLEX_GO_TO(target);
  if constexpr (tagging_sink<Sink>) sink.enter(state, at);
step_by_table:
  if constexpr (Layout.has_symbols) {
    if (is_outside_ascii(table, at, end)) {
      stepped run = step_over_characters<Program>(sink, stepped<Char>{at, state}, end);
      const bool has_died = tagging_sink<Sink> ? run.at == at : is_outside_ascii(table, run.at, end);
      at = run.at;
      state = static_cast<unsigned>(run.state);
      if (has_died) goto ended;
      goto enter_state;
    }
  }
  if (const unsigned target = at == end ? 0 : table.step_by_unit(state, *at); target != 0) {
    ++at;
    state = target;
    goto enter_state;
  }
ended: {
  lexeme found = end_in_state<Sink::is_final>(table, shared, state, start, at, end);
  if (found.is == outcome::nothing) goto leave;
  at = found.end;
  mode = shared.modes.index();
  rule = found.rule;
  if (found.is == outcome::skipped) goto next_token;
  goto token;
}
name:
  if constexpr (Layout.has_keywords) {
    rule = keyword_or(rule, table.keywords, false, mode, start, static_cast<std::size_t>(at - start),
                      static_cast<std::size_t>(end - start));
  }
token:
  if (give(sink, table, text, start, at, rule)) goto next_token;
stop:
  return direct_stop<Char>::after(start, at, rule);

#if !CTLEX_COMPUTED_GOTO || !CTLEX_CLANG
dispatch:
  switch (label) { CTLEX_EACH_LABEL(CTLEX_CASE) default : assume_unreached(); }
#endif

  CTLEX_64(CTLEX_NEAR_STATE, 00)
  CTLEX_64(CTLEX_FAR_STATE, 01)

leave:
  return direct_stop<Char>::before(start);
}

#if CTLEX_GNU
#pragma GCC diagnostic pop
#endif

#undef CTLEX_8
#undef CTLEX_64
#undef CTLEX_EACH_LABEL
#undef CTLEX_ADDRESS
#undef CTLEX_EACH_ROW
#undef CTLEX_CASE
#undef CTLEX_CASES
#undef CTLEX_FAR_JUMP
#undef CTLEX_OWN_COPY
#undef CTLEX_ROW
#undef CTLEX_BRANCHES
#undef CTLEX_GO_TO
#undef CTLEX_BRANCH
#undef CTLEX_JUMP_TABLE
#undef CTLEX_STATE
#undef CTLEX_NEAR_STATE
#undef CTLEX_FAR_STATE
#undef CTLEX_NEAR_BRANCHES
#undef CTLEX_FAR_BRANCHES
#undef CTLEX_MODE

// Null where there is none, as for `compact`.
template <class Program, layout Layout, class Char, class Sink>
CTLEX_INLINE constexpr auto direct_code() {
  if constexpr (Layout.has_direct_code) {
    return &run_direct_code<Program, Layout, Char, Sink>;
  } else {
    return nullptr;
  }
}

}  // namespace ctlex::detail
