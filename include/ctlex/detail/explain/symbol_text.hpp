// Words for the symbols (base/symbols.hpp) of a grammar that runs on characters.
#pragma once

#include <string>
#include <vector>

#include "ctlex/detail/explain/class_text.hpp"
#include "ctlex/detail/syntax/alphabet.hpp"

namespace ctlex::detail {

inline std::string code_point_text(int code_point) {
  std::string digits;
  for (; code_point > 0; code_point >>= 4) digits.insert(digits.begin(), "0123456789ABCDEF"[code_point & 15]);
  return "\\x{" + digits + "}";
}

// A run of the partition as it stands between a class's brackets.
inline std::string run_text(const character_partition& runs, int run) {
  const int first = runs.starts[run];
  const int last = runs.last_of(run) == last_surrogate ? first_surrogate - 1 : runs.last_of(run);
  return first == last ? code_point_text(first) : code_point_text(first) + "-" + code_point_text(last);
}

// A set of bytes, or of symbols that each name a part, as one atom of a pattern. The latter needs (?u).
inline std::string class_text(const byte_set& members, const alphabet& letters) {
  if (!letters.has_symbols()) return class_text(members);
  if (members.count() == 1 && !members.meets(outside_ascii)) return class_text(members);
  const character_partition& runs = letters.partition;
  std::string text = "[" + ranges_text(members - outside_ascii);
  for (int run = runs.first_run(); run < runs.starts.size; ++run) {
    if (members.has(letters.names[runs.parts[run]])) text += run_text(runs, run);
  }
  return text + "]";
}

// A line for each part, with its first few runs. None if the grammar runs on bytes.
inline std::vector<std::string> symbol_legend(const alphabet& letters) {
  constexpr std::size_t longest_line = 100;
  std::vector<std::string> legend;
  for (const int name : letters.names) {
    const int second = symbol_pair::second(name);
    legend.push_back("symbol " + byte_text(symbol_pair::first(name), "") +
                     (second == 0 ? "" : byte_text(second, "")) + " stands for ");
  }
  const character_partition& runs = letters.partition;
  for (int run = runs.first_run(); letters.has_symbols() && run < runs.starts.size; ++run) {
    std::string& line = legend[static_cast<std::size_t>(runs.parts[run])];
    if (!line.ends_with("...")) line += line.size() < longest_line ? run_text(runs, run) : "...";
  }
  return legend;
}

}  // namespace ctlex::detail
