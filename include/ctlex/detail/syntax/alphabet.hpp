// Chooses what a grammar's automata read, bytes or symbols (base/symbols.hpp), and names the parts by
// symbols.
//
// It *runs on characters*, which is to say on symbols, if it asks for UTF-8 and no leaf has raw bytes.
//
// With more parts than symbols, each part gets two. A lookaround sees only one of them, so the parts are
// first sorted into *teams* that no lookaround tells apart. Each team has symbols of its own, and n of them
// name n * n parts.
#pragma once

#include "ctlex/detail/syntax/character_partition.hpp"

namespace ctlex::detail {

// What the user of the automaton can read. Released results, such as state_count(), are in terms of bytes.
enum class alphabet_wish : bool { symbols, bytes_if_possible };

// What a character outside ASCII is to the automata: up to four bytes or two symbols.
struct spelling {
  int items[4];
  int size;
};

class alphabet {
 public:
  const leaf_survey& leaves;
  const character_partition& partition;
  vec<int> names;  // by part: a symbol_pair. Empty if the grammar runs on bytes

  constexpr alphabet(const leaf_survey& surveyed, const character_partition& parts)
      : leaves(surveyed), partition(parts) {}

  static constexpr bool wants_symbols(const leaf_survey& leaves, alphabet_wish wish) {
    const pattern_list& patterns = leaves.patterns;
    // In a regex the flags at the start decide, as they do how find_all goes on after an empty match.
    const bool is_regex = patterns.rules.use == usage::regex || patterns.rules.use == usage::captures;
    return (patterns.starts_in_utf8 != 0 || (!is_regex && patterns.rules.has(role::utf8))) &&
           leaves.has_raw_bytes == 0 && (wish == alphabet_wish::symbols || leaves.first_looked_at >= 0);
  }

  // The partition is empty unless wants_symbols().
  constexpr void run(auto& passes) {
    if (partition.firsts.size > part_symbol_count) {
      passes.for_each(leaves.wide_classes.size, &alphabet::split_teams);
      passes.once(&alphabet::share_out_symbols);
    }
    if (needed_symbols_ <= part_symbol_count) passes.for_each(partition.firsts.size, &alphabet::name_part);
    passes.once(&alphabet::check_look_arounds);
  }

  constexpr bool has_symbols() const { return names.size > 0; }
  constexpr bool has_pairs() const { return names.size > part_symbol_count; }

  // `code_point` is that of a leaf, and so has a part to itself.
  constexpr spelling spell(int code_point) const {
    if (has_symbols()) {
      const int name = names[partition.first_part_from(code_point)];
      return {{symbol_pair::first(name), symbol_pair::second(name)}, has_pairs() ? 2 : 1};
    }
    char bytes[4]{};
    const int size = encode_utf8(code_point, bytes);
    return {{as_byte(bytes[0]), as_byte(bytes[1]), as_byte(bytes[2]), as_byte(bytes[3])}, size};
  }

  // The parts that make up a class. Returns its cost.
  constexpr cost list_parts(const class_set& members, vec<int>& parts) const {
    const int* const firsts = partition.firsts.data;
    int part = 0;
    for (const char_range& range : leaves.classes.ranges_of(members)) {
      if (part == partition.firsts.size) break;
      if (firsts[part] < range.first) part = partition.first_part_from(range.first);
      for (; part < partition.firsts.size && firsts[part] <= range.last; ++part) parts.push(part);
    }
    return 10 + 8 * cost{members.end_range - members.first_range} + 2 * parts.size;
  }

  constexpr void serialize(auto& archive) {
    archive(names, teams_, team_sizes_, first_symbols_, needed_symbols_);
  }

 private:
  constexpr cost split_teams(int index) {
    const int number = leaves.wide_classes.data[index];
    teams_.grow_to(partition.firsts.size, 0);
    if (leaves.uses.data[number] != leaf_survey::looked_at) return 5;
    vec<int> members;
    const cost work = list_parts(leaves.classes.items.data[number], members);
    vec<int> successors(team_sizes_.size, 0);  // by team: the new one for those of it that are members
    for (const int part : members) {
      int& successor = successors.data[teams_.data[part]];
      if (successor == 0) successor = team_sizes_.size, team_sizes_.push(0);
      teams_.data[part] = successor;
    }
    return work + successors.size + 3 * members.size;
  }

  constexpr cost share_out_symbols() {
    teams_.grow_to(partition.firsts.size, 0);
    for (const int team : teams_) ++team_sizes_.data[team];
    for (int& size : team_sizes_) {
      first_symbols_.push(first_part_symbol + needed_symbols_);
      int count = 0;
      while (count * count < size) ++count;
      needed_symbols_ += count;
      size = 0;  // name_part counts them again
    }
    first_symbols_.push(first_part_symbol + needed_symbols_);
    return 100 + teams_.size + 4 * team_sizes_.size;
  }

  constexpr cost name_part(int part) {
    if (teams_.size == 0) return names.push(first_part_symbol + part), 3;
    const int team = teams_.data[part];
    const int first = first_symbols_.data[team];
    const int count = first_symbols_.data[team + 1] - first;
    const int rank = team_sizes_.data[team]++;
    names.push(symbol_pair::pack(first + rank / count, first + rank % count));
    return 6;
  }

  constexpr cost check_look_arounds() {
    const int number = leaves.first_looked_at;
    if (number < 0 || has_symbols()) return 1;
    const grammar& rules = leaves.patterns.rules;
    const class_programs& programs = leaves.classes.programs;
    const bool is_utf8 =
        rules.has(role::utf8) || (rules.use != usage::lexer && leaves.patterns.starts_in_utf8 != 0);
    const reason why = needed_symbols_ > 0 ? reason::too_large_alphabet
                       : is_utf8           ? reason::look_around_among_raw_bytes
                                           : reason::look_around_needs_utf8;
    rules.problem.report({why, static_cast<entry_index>(programs.entries[number]), programs.offsets[number]});
    return 5;
  }

  // Only with more parts than symbols.
  vec<int> teams_;  // by part
  vec<int> team_sizes_ = vec<int>(1, 0);
  vec<int> first_symbols_;  // by team, and one more for the end
  int needed_symbols_ = 0;
};

}  // namespace ctlex::detail
