// The first stage (driver/driver.hpp): sorts a list of entries into options, definitions, rules and modes.
#pragma once

#include <string_view>

#include "ctlex/detail/base/cost.hpp"
#include "ctlex/detail/base/hash_index.hpp"
#include "ctlex/detail/base/look_around.hpp"
#include "ctlex/detail/grammar/entry.hpp"
#include "ctlex/detail/grammar/fault.hpp"
#include "ctlex/detail/grammar/limits.hpp"

namespace ctlex::detail {

// The length of the definition's name that starts `text`, or 0.
constexpr int name_length(const char* text, int size) {
  if (size == 0 || text[0] == '-' || (text[0] >= '0' && text[0] <= '9')) return 0;
  int length = 0;
  while (length < size && (text[length] == '-' || word_bytes.has(as_byte(text[length])))) ++length;
  return length;
}

struct rule_info {
  entry_index entry;
  int target;      // the index of the mode that it changes to
  byte_set modes;  // the indices of the modes in which it is active
};

class grammar {
 public:
  entry_list entries;
  usage use;
  site built_in;
  fault& problem;  // every stage reports here

  // A pipeline may set these three before it runs.
  bool wants_whole_text = use == usage::language || use == usage::comparison;  // no match may end earlier
  bool must_simulate = false;                                                  // as under simulate_nfa
  bool takes_many_patterns = use == usage::set;                                // any number of bare ones

  vec<rule_info> rules;        // by rule_index
  vec<int> definitions;        // the entries of their patterns, each of which follows that of its name
  vec<int> mode_values{1, 0};  // by index; index 0 is the mode whose value is 0
  int max_states = limits::default_states;
  int max_depth = limits::default_depth;
  int error_entry = no_entry;
  int end_entry = no_entry;

  constexpr grammar(entry_list source, usage wanted, site where, fault& reported)
      : entries(source), use(wanted), built_in(where), problem(reported) {}

  constexpr void run(auto& passes) {
    passes.for_each(entries.size, &grammar::read);
    passes.once(&grammar::check_whole);
  }

  constexpr bool has(role what) const { return (roles_seen_ >> static_cast<int>(what) & 1) != 0; }
  constexpr bool has_modes() const { return has(role::in_mode); }
  constexpr const entry& entry_of(rule_index rule) const { return entries.data[rules.data[rule].entry]; }

  constexpr bool simulates() const { return must_simulate || has(role::simulate_nfa); }

  // Whether the rule's match is the one that Perl prefers. That makes no difference to whether there is one.
  constexpr bool is_ordered(rule_index rule) const {
    return (has(role::leftmost_first) || entry_of(rule).with.leftmost_first) && !wants_whole_text &&
           use != usage::set;
  }

  // The driver looks at its allowance only between steps. So a step whose length the user's text decides
  // calls this as it goes, and stops if it returns false. That is at twice the allowance, so that a limit
  // with a more exact message comes first.
  constexpr bool allows_step_of(cost work, fault& reported) const {
    const cost most =
        cost{limits::run_time_work} * larger(max_states, limits::default_states) / limits::default_states;
    if (work > 2 * most) reported.report({reason::too_large_work, no_entry, -1, static_cast<int>(most)});
    return work <= 2 * most;
  }

  // One more than the modes named: a cursor may enter a mode that no rule names, where only in_all() applies.
  constexpr int mode_count() const { return has_modes() ? mode_values.size + 1 : 1; }

  // Under lex_syntax a token may be empty without .allow_empty(), but not where its rule would change
  // nothing, as .to(m) does in mode m.
  constexpr byte_set modes_for_empty_tokens(int rule) const {
    const rule_info& info = rules.data[rule];
    const modifiers& with = entries.data[info.entry].with;
    return with.allows_empty || with.change != mode_change::to ? info.modes
                                                               : info.modes - byte_set::of(info.target);
  }

  // Its place in `definitions`, or -1.
  constexpr int find_definition(const char* name, int length) const {
    for (int found = names_.find(hash_of({name, static_cast<std::size_t>(length)})); found >= 0;
         found = names_.find_after(found)) {
      const entry& known = entries.data[definitions.data[found] - 1];
      int same = 0;
      while (known.size == length && same < length && known.text[same] == name[same]) ++same;
      if (same == length) return found;
    }
    return -1;
  }

  constexpr void serialize(auto& archive) {
    archive(rules, definitions, mode_values, max_states, max_depth, error_entry, end_entry, names_,
            roles_seen_, bundle_modes_, owner_, own_mode_count_);
  }

 private:
  constexpr cost read(entry_index index) {
    const entry& item = entries.data[index];
    roles_seen_ |= 1 << static_cast<int>(item.what);
    if (!is_attachment(item.what)) owner_ = index, own_mode_count_ = 0;
    if (is_rule(item.what)) read_rule(item, index);
    switch (item.what) {
      case role::in_mode: read_mode(item); break;
      case role::in_no_mode: problem.report({reason::no_modes, static_cast<entry_index>(owner_)}); break;
      case role::bundle_start: open_bundle(item); break;
      case role::bundle_end: bundle_modes_.pop(); break;
      case role::name: return read_name(index);
      case role::unicode_classes: roles_seen_ |= 1 << static_cast<int>(role::utf8); break;
      case role::on_error: error_entry = index; break;
      case role::on_end: end_entry = index; break;
      case role::simulate_nfa:
        if (use == usage::lexer) problem.report({reason::unsupported_in_lexer});
        break;
      case role::max_states:
        if (item.value < 1) problem.report({reason::limit_not_positive});
        max_states = static_cast<int>(smaller<long long>(item.value, limits::states));
        break;
      case role::max_depth:
        if (item.value < 0 || item.value > limits::depth) problem.report({reason::too_large_depth});
        max_depth = static_cast<int>(item.value);
        break;
      default: break;
    }
    return 8 + mode_values.size / 4;
  }

  constexpr void read_rule(const entry& item, entry_index index) {
    const bool is_full = !takes_many_patterns && rules.size == (use == usage::comparison ? 2 : 1);
    if (use != usage::lexer && (item.what != role::bare || is_full))
      return problem.report({reason::unsupported_outside_lexer, index});
    if (has(role::bare) && has(role::token)) return problem.report({reason::bare_string_among_rules, index});
    if (rules.size == limits::rules) return problem.report({reason::too_large_rule_count, index});
    rules.push({index, 0, item.with.in_all ? byte_set::all() : bundle_modes_.back()});
    if (item.with.allows_empty && item.with.change == mode_change::none)
      return problem.report({reason::unsupported_empty_token, index});
    if (item.with.change == mode_change::none && !item.with.in_all) return;
    if (item.with.change == mode_change::conflicting)
      return problem.report({reason::unsupported_mode_changes, index});
    roles_seen_ |= 1 << static_cast<int>(role::in_mode);
    rules.back().target = mode_index(item.with.target);
  }

  constexpr void open_bundle(const entry& item) {
    bundle_modes_.push(item.value != 0 ? byte_set::all() : bundle_modes_.back());
    if (item.value != 0) roles_seen_ |= 1 << static_cast<int>(role::in_mode);
  }

  constexpr void read_mode(const entry& item) {
    const entry& owner = entries[owner_];
    const bool is_of_bundle = owner.what == role::bundle_start;
    if (is_of_bundle ? owner.value != 0 : owner.with.in_all) return;
    byte_set& modes = is_of_bundle ? bundle_modes_.back() : rules.back().modes;
    if (own_mode_count_++ == 0) modes = {};  // the first mode named replaces the default
    modes.add(mode_index(item.value));
  }

  constexpr int mode_index(long long value) {
    int index = 0;
    while (index < mode_values.size && mode_values.data[index] != static_cast<int>(value)) ++index;
    if (index < mode_values.size && fits_int(value)) return index;
    if (index == limits::modes || !fits_int(value)) {
      problem.report({reason::too_large_modes, static_cast<entry_index>(owner_)});
      return 0;
    }
    mode_values.push(static_cast<int>(value));
    return index;
  }

  constexpr cost read_name(entry_index index) {
    const entry& name = entries[index];
    const int length = name_length(name.text, name.size);
    if (length == 0 || length < name.size) problem.report({reason::bad_name, index, length});
    if (find_definition(name.text, length) >= 0) problem.report({reason::name_defined_twice, index});
    names_.add(hash_of({name.text, static_cast<std::size_t>(length)}));
    definitions.push(index + 1);
    return 30 + 4 * cost{length};
  }

  constexpr cost check_whole() {
    if (rules.size == 0 && !takes_many_patterns) problem.report({reason::no_rules});
    if (has_modes() && use != usage::lexer) problem.report({reason::unsupported_modes_outside_lexer});
    if (has(role::glob_syntax) && (has(role::lex_syntax) || has(role::definition)))
      problem.report({reason::unsupported_with_globs});
    return 1;
  }

  hash_index names_;
  int roles_seen_ = 0;
  vec<byte_set> bundle_modes_{1, byte_set{{1}}};  // for a rule that names none, by open bundle
  int owner_ = 0;                                 // the last entry that is no attachment
  int own_mode_count_ = 0;                        // how many modes that has named
};

}  // namespace ctlex::detail
