// What each state accepts, and what follows a match of each rule.
#pragma once

#include "ctlex/detail/automata/keywords.hpp"
#include "ctlex/detail/tables/format.hpp"

namespace ctlex::detail {

// format.hpp describes the fields that are stored.
struct rule_data {
  vec<int> starts;
  vec<int> accepting_rules;
  vec<int> lookahead_accepts;
  vec<int> ahead_columns;
  vec<int> behind_columns;
  vec<int> actions;
  vec<int> targets;
  vec<int> contexts;
  vec<int> mode_values;
  vec<uint64> kinds;      // by rule_id, and one more for the end token
  vec<int> is_name_rule;  // by rule_id: whether its matches may be keywords
  vec<int> may_be_empty;  // by rule_id; empty if no rule may
  vec<rule_id> ids;       // by rule_index
  int ahead_column_count = 0;
  int behind_column_count = 0;
  int first_keyword = 0;
  int first_lookahead = 0;
  int max_depth = 0;
  int has_anchors = 0;
  int is_utf8 = 0;
  int skips_change_mode = 0;

  constexpr void serialize(auto& archive) {
    archive(starts, accepting_rules, lookahead_accepts, ahead_columns, behind_columns, actions, targets,
            contexts, mode_values, kinds, is_name_rule, may_be_empty, ids, ahead_column_count,
            behind_column_count, first_keyword, first_lookahead, max_depth, has_anchors, is_utf8,
            skips_change_mode);
  }

  template <layout Layout>
  constexpr void store_in(tables<Layout>& view, auto& store) const {
    view.starts = store.template keep<state_type<Layout>>(starts);
    view.accepting_rules = store.template keep<state_type<Layout>>(accepting_rules);
    view.lookahead_accepts = store.template keep<uint16>(lookahead_accepts);
    view.ahead_columns = store.template keep<uint16>(ahead_columns);
    view.ahead_column_count = static_cast<uint16>(ahead_column_count);
    view.behind_columns = store.template keep<uint16>(behind_columns);
    view.behind_column_count = static_cast<uint16>(behind_column_count);
    view.actions = store.template keep<uint8>(actions);
    view.targets = store.template keep<uint8>(targets);
    view.contexts = store.template keep<int>(contexts);
    view.mode_values = store.template keep<int>(mode_values);
    view.keywords.first_rule = static_cast<uint16>(first_keyword);
    view.first_lookahead = static_cast<uint16>(first_lookahead);
    view.max_rollback = static_cast<uint16>(larger(accepting_rules.size - 1, 32));
    view.max_depth = static_cast<uint16>(max_depth);
    view.named_modes = static_cast<uint8>(mode_values.size);
    view.has_anchors = has_anchors != 0;
    view.is_utf8 = is_utf8 != 0;
  }
};

// By byte, its column, but only for the columns from `word` on. The earlier ones are told by their look_kind.
constexpr vec<int> columns_by_byte(const auto& cases) {
  vec<int> table(256, 0);
  for (int column = static_cast<int>(look_kind::word); column < cases.count(); ++column) {
    int members[256];
    for (int i = 0, count = cases.bytes(column).list(members); i < count; ++i)
      table.data[members[i]] = column;
  }
  return table;
}

// Sets has_anchors if they make a difference to the start state. Returns its cost.
constexpr cost describe_starts(const dfa& automaton, rule_data& out) {
  const int width = out.behind_column_count = automaton.behinds.count();
  out.starts = automaton.starts;
  for (int index = 0; index < out.starts.size; ++index) {
    if (out.starts.data[index] != out.starts.data[index - index % width]) out.has_anchors = 1;
  }
  if (!automaton.behinds.is_refined()) return 10 + out.starts.size;
  out.behind_columns = columns_by_byte(automaton.behinds);
  out.behind_columns['\n'] = static_cast<int>(look_kind::lf);
  out.behind_columns['\r'] = static_cast<int>(look_kind::cr);
  return 1000 + out.starts.size;
}

class rule_table_builder {
 public:
  constexpr rule_table_builder(const expression_list& expressions, const dfa& automaton,
                               const keyword_finder& keywords, rule_data& out)
      : expressions_(expressions),
        rules_(expressions.patterns.rules),
        automaton_(automaton),
        keywords_(keywords),
        out_(out) {}

  constexpr void run(auto& passes) {
    passes.once(&rule_table_builder::number_rules);
    passes.once(&rule_table_builder::set_defaults);
    passes.once(&rule_table_builder::describe_anchors);
    passes.once(&rule_table_builder::describe_columns);
    passes.once(&rule_table_builder::copy_options);
    passes.for_each(rules_.rules.size, &rule_table_builder::describe_rule);
    passes.for_each(automaton_.outcomes.count, &rule_table_builder::describe_outcome);
    passes.for_each(automaton_.size(), &rule_table_builder::describe_state);
  }

  constexpr void serialize(auto& archive) { archive(out_, next_slot_); }

 private:
  // Keywords come last, so that the rules of the DFA fit a byte even where there are thousands of keywords.
  constexpr cost number_rules() {
    const int count = rules_.rules.size;
    out_.first_keyword = 1 + count - keywords_.chosen.size;
    out_.first_lookahead = 1 + count + automaton_.outcomes.count;
    int next_in_dfa = 1;
    int next_keyword = out_.first_keyword;
    for (int rule = 0; rule < count; ++rule) {
      const bool is_keyword = keywords_.role_of(static_cast<rule_index>(rule)) == keyword_role::keyword;
      out_.ids.push(static_cast<rule_id>(is_keyword ? next_keyword++ : next_in_dfa++));
    }
    for (const accept_code each : automaton_.lookahead_accepts) out_.lookahead_accepts.push(entry_for(each));
    return 10 + 4 * count + 3 * automaton_.lookahead_accepts.size;
  }

  constexpr cost set_defaults() {
    const int id_count = out_.first_lookahead + out_.lookahead_accepts.size / automaton_.aheads.count();
    if (id_count > limits::rule_ids) rules_.problem.report({reason::too_large_lookahead});
    out_.actions.grow_to(out_.first_lookahead, action::error);
    out_.actions.grow_to(id_count, action::look_ahead);
    out_.is_name_rule.grow_to(out_.first_lookahead, 0);
    out_.kinds.grow_to(out_.first_lookahead, kind_named(rules_.error_entry, -1));
    out_.kinds.push(kind_named(rules_.end_entry, -2));
    return 30 + id_count;
  }

  // has_anchors is set only if anchors make a difference: to the start state, or to what a state accepts.
  constexpr cost describe_anchors() {
    out_.has_anchors = out_.lookahead_accepts.size > 0 ? 1 : 0;
    return describe_starts(automaton_, out_);
  }

  constexpr cost describe_columns() {
    const lookahead_columns& aheads = automaton_.aheads;
    out_.ahead_column_count = look_kind_count;
    if (!aheads.is_refined() || out_.lookahead_accepts.size == 0) return 5;
    out_.ahead_column_count = aheads.count();
    out_.ahead_columns = columns_by_byte(aheads);
    return 1000;
  }

  constexpr cost copy_options() {
    out_.is_utf8 = rules_.use == usage::regex ? expressions_.patterns.starts_in_utf8
                   : rules_.has(role::utf8)   ? 1
                                              : 0;
    out_.max_depth = rules_.max_depth;
    next_slot_ = rules_.mode_count();
    if (rules_.has_modes()) {
      out_.mode_values = rules_.mode_values;
      out_.targets.grow_to(out_.first_lookahead, 0);
    }
    return 20;
  }

  constexpr uint64 kind_named(int entry, long long otherwise) const {
    return static_cast<uint64>(entry == no_entry ? otherwise : rules_.entries[entry].value);
  }

  constexpr cost describe_rule(rule_index rule) {
    const entry& item = rules_.entry_of(rule);
    const rule_id id = out_.ids.data[rule];
    unsigned what = item.what == role::skip ? action::skip : item.what == role::invalid ? action::error : 0;
    if (what == 0)
      out_.kinds.data[id] =
          static_cast<uint64>(item.what == role::bare ? static_cast<long long>(rule) : item.value);
    if (item.with.change != mode_change::none) {
      what |= item.with.change == mode_change::pop ? action::restore : action::enter;
      what |= item.with.change == mode_change::push ? action::save : 0;
      out_.targets.data[id] = rules_.rules.data[rule].target;
      if (item.what == role::skip) out_.skips_change_mode = 1;
    }
    if (const int length = expressions_.context_lengths.data[rule]; length != no_context) {
      what |= length == varying_length ? action::split : action::trim;
      out_.contexts.grow_to(static_cast<int>(id) + 1, 0);
      out_.contexts.data[id] = length == varying_length ? (next_slot_ += 2) - 2 : length;
    }
    if (expressions_.patterns.trees.data[rule].may_be_empty) {
      out_.may_be_empty.grow_to(out_.actions.size, 0);
      out_.may_be_empty.data[id] = 1;
    }
    out_.actions.data[id] = static_cast<int>(what);
    out_.is_name_rule.data[id] = keywords_.role_of(rule) == keyword_role::name_rule ? 1 : 0;
    return 10;
  }

  constexpr cost describe_outcome(int index) {
    const slice<int> items = automaton_.outcomes[index];
    const int id = 1 + out_.ids.size + index;
    out_.actions[id] = action::outcome;
    out_.contexts.grow_to(out_.first_lookahead, 0);
    out_.contexts[id] = out_.contexts.size;
    out_.contexts.push(items.size);
    out_.contexts.push(static_cast<int>(out_.ids[items[0]]));
    for (int at = 1; at < items.size; ++at)
      out_.contexts.push(rules_.use == usage::set ? static_cast<int>(out_.ids[items[at]]) : items[at]);
    return 20 + 3 * items.size;
  }

  constexpr cost describe_state(state_id state) {
    out_.accepting_rules.push(entry_for(automaton_.accepts.data[state]));
    return 4;
  }

  // The code as the tables store it: a rule_id, or first_lookahead + n for row n of lookahead_accepts. The
  // DFAs of r and s in r(?=s) are only asked whether they accept, so they get rule 1.
  constexpr int entry_for(accept_code code) const {
    if (code <= 0) return code == accepts_nothing ? 0 : out_.first_lookahead + ~code;
    if (code >= automaton_.first_outcome) return 1 + out_.ids.size + code - automaton_.first_outcome;
    return code > out_.ids.size ? 1 : static_cast<int>(out_.ids.data[code - 1]);
  }

  const expression_list& expressions_;
  const grammar& rules_;
  const dfa& automaton_;
  const keyword_finder& keywords_;
  rule_data& out_;
  int next_slot_ = 0;  // the first unused slot of `starts`
};

}  // namespace ctlex::detail
