// The stated limits, which docs/limits.md lists. Work is counted as a cost (base/cost.hpp).
// driver/rounds.hpp explains rounds, fuel and checkpoints.
#pragma once

namespace ctlex::detail::limits {

inline constexpr int repeat_count = 1000;
inline constexpr int ordered_repeat_count = 65'535;  // under leftmost_first, as in PCRE2
inline constexpr int nesting = 100;  // the parser makes four calls a level, and a compiler allows 512
inline constexpr int class_nesting = 16;
inline constexpr int tree_nodes = 500'000;
inline constexpr int class_steps = 1'000'000;  // the ranges and operators in all classes
inline constexpr int positions = 250'000;
inline constexpr int rules = 20'000;
inline constexpr int rule_ids = 65'535;  // see numbers.hpp
inline constexpr int groups = 255;
inline constexpr int modes = 255;
inline constexpr int default_states = 8192;
inline constexpr int states = 65'535;
inline constexpr int table_cells = 1 << 23;
inline constexpr int default_depth = 64;
inline constexpr int depth = 4096;
inline constexpr int lookahead = 255;  // the characters that it may take to decide one

// These are for each state that max_states allows.
inline constexpr int capture_work_per_state = 2048;  // a pattern's nodes times its groups
inline constexpr int cached_states_per_state = 16;   // in a lazy DFA's cache
inline constexpr int cache_cells_per_state = 2048;   // the ints of that cache

// A template keeps that cache on the stack, which is often small where pointers are.
inline constexpr int cache_cells_on_stack = sizeof(void*) < 8 ? 512 : 4096;
inline constexpr int cache_cells_per_position = sizeof(void*) < 8 ? 0 : 12;  // if that is more

// Past these, groups are found by simulation instead of by a tagged DFA.
inline constexpr int tagged_states = 1500;
inline constexpr int tagged_registers = 1024;
inline constexpr int tagged_work = 1'000'000;
inline constexpr int tagged_step = 40'000;  // the work for one state

// The work up to the end of the subset construction, as a cost. It grows with max_states, and the later
// stages may take it to three times as much.
inline constexpr int run_time_work = 25'000'000;
inline constexpr int compile_time_work = 3'000'000;
inline constexpr int work_per_word_edge = 500;  // more, for each edge of a word list's graph

// Inside the compiler. GCC frees no memory there, so max_states raises the work only this far.
inline constexpr int most_compile_time_work = 12'000'000;
inline constexpr int checkpoint_items = 450'000;     // as many as GCC can copy one by one in a round
inline constexpr int compile_time_cells = 1 << 20;   // the longest array that Clang writes to
inline constexpr int compile_time_writes = 900'000;  // each takes one of the million steps that Clang allows
inline constexpr int simulated_positions = 16'384;   // a template simulates them on the stack
inline constexpr int simulated_nodes = 50'000;       // the NFA of so many always fits a checkpoint

// The fuel for one constant evaluation: about half of what the compiler allows. Clang copies about 32 items
// of an array for one operation, and the others one. An unknown compiler gets the least fuel, since a round
// that is too much for it is not tried again.
//
// Clang keeps a whole copy of each checkpoint. So after much work, when those are large, it gets long rounds,
// unless any round has failed.
inline constexpr int work_before_long_rounds = 400'000;
#if defined(__clang__)
inline constexpr int round_fuel = 60'000;
inline constexpr int long_round_fuel = 150'000;
inline constexpr int copied_items_per_operation = 32;
#elif defined(__GNUC__)
inline constexpr int round_fuel = 170'000;
inline constexpr int long_round_fuel = round_fuel;
inline constexpr int copied_items_per_operation = 1;
#else
inline constexpr int round_fuel = 30'000;
inline constexpr int long_round_fuel = round_fuel;
inline constexpr int copied_items_per_operation = 1;
#endif

}  // namespace ctlex::detail::limits
