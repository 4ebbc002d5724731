// A regex's strategy (search/strategy.hpp) and needles (tables/prefilter.hpp), in words.
#pragma once

#include <string>
#include <vector>

#include "ctlex/detail/api/dynamic_search.hpp"
#include "ctlex/detail/explain/class_text.hpp"

namespace ctlex::detail {

// The construction again, with the choices that it made where it was first run.
struct searched_pipeline : regex_pipeline {
  searched_pipeline(entry_list entries, site built_in, site first_built_in, bool has_dfa)
      : regex_pipeline(entries, built_in) {
    parsed.rules.must_simulate = !has_dfa;
    needles.most_work = needle_finder::work_allowed(first_built_in);
  }
};

inline std::string strategy_text(strategy chosen) {
  switch (chosen) {
    case strategy::anchored: return "only at the start of the text";
    case strategy::literal: return "by comparing the text with a literal";
    case strategy::starts: return "one start after another";
    case strategy::hashed: return "one start after another, where a hash finds a word's beginning";
    case strategy::batches: return "one start after another, and find_all in batches";
    default: return "forward to a match's end, and backward to its start";
  }
}

// Past its own length a needle allows any byte.
inline std::string needle_text(const prefilter& needles, int index) {
  std::string text;
  for (int offset = needles.longest - 1; offset >= 0; --offset) {
    byte_set bytes{};
    for (int byte = 0; byte < 256; ++byte) {
      if ((needles.allowing(offset, static_cast<unsigned char>(byte)) >> index & 1) != 0) bytes.add(byte);
    }
    if (!text.empty() || offset < needles.shortest || bytes != byte_set::all())
      text.insert(0, class_label(bytes));
  }
  return text;
}

inline std::string distance_text(const prefilter& needles) {
  std::string nearest = std::to_string(needles.nearest);
  if (needles.is_at_one_distance()) return nearest;
  if (needles.has_repeated) return nearest + " or more";
  return nearest + " to " + std::to_string(needles.farthest);
}

inline std::vector<std::string> search_lines(const table_data& source, site built_in) {
  heap_store arrays;
  either_tables made;
  made.store(source, arrays, built_in == site::compiler ? most_static_cells : most_dynamic_cells);
  std::vector<std::string> listed{
      "", "search: " + (made.pool ? "by a lazy DFA, " + strategy_text(strategy::two_passes)
                                  : strategy_text(made.plan.chosen))};
  if (made.plan.chosen == strategy::anchored || source.search.size == 0) return listed;
  const prefilter& needles = source.search[0];
  if (made.pool ? !lazy_dfa_skips_to(needles) : !skips_to(needles, made.plan.chosen)) return listed;
  if (needles.needle_count > 0)
    listed.push_back("  skips to these, at offset " + distance_text(needles) + " in a match:");
  for (int index = 0; index < needles.needle_count; ++index)
    listed.push_back("    " + needle_text(needles, index));
  return listed;
}

}  // namespace ctlex::detail
