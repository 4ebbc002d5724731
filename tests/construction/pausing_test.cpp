// Pausing changes nothing: a pipeline that is saved and loaded every few steps gives the same bytes as one
// that runs straight through.
#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "compare/dynamic_routes.hpp"
#include "compare/regexes.hpp"
#include "ctlex/detail/driver/rounds.hpp"
#include "ctlex/dynamic.hpp"
#include "generate/grammars.hpp"
#include "generate/patterns.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"

namespace ctlex::test::pausing {

using namespace detail;

/// Lists every field of an object, as an archive does.
class field_list {
 public:
  std::string bytes;

  template <class... Field>
  void operator()(Field&... fields) {
    (add(fields), ...);
  }

  /// As a store, it lists the tables that scanning reads, whether or not a serialize() names them.
  template <class Item, class Items>
  const Item* keep(const Items& items) {
    Items copy = items;
    add(copy);
    return nullptr;
  }

 private:
  void add(int& number) { bytes.append(reinterpret_cast<const char*>(&number), sizeof number); }

  // Padding is compared too, so a type that has some must be listed field by field.
  template <class Item>
  void add(vec<Item>& items) {
    add(items.size);
    for (const Item& item : items) add_item(item);
  }

  template <class Object>
  void add(Object& object) {
    object.serialize(*this);
  }

  template <class Item>
    requires std::has_unique_object_representations_v<Item>
  void add_item(const Item& item) {
    bytes.append(reinterpret_cast<const char*>(&item), sizeof item);
  }
  void add_numbers(auto... numbers) { (add_item(static_cast<long long>(numbers)), ...); }
  void add_item(const byte_test& test) {
    add_numbers(test.range.first, test.range.span, test.bit, test.bitmap);
  }
  void add_item(const edge& item) {
    add_item(item.bytes);
    add_numbers(item.target);
  }
  void add_item(const expression& item) {
    add_item(item.nodes);
    add_numbers(item.rule, item.covers);
  }
  void add_item(const vector_test& test) {
    add_item(test.ranges);
    add_numbers(test.range_count, test.has_letters, test.is_negated);
  }
  void add_item(const window_plan& plan) {
    for (const window_set& set : {plan.word, plan.digit, plan.space, plan.quotable}) {
      add_item(set.members);
      add_item(set.ranges);
      add_item(set.range_count);
    }
    add_numbers(plan.quote, plan.opening_count, plan.skipped_space);
    add_item(plan.extend_space);
    add_item(plan.conflicts);
    add_item(plan.memberships);
    add_item(plan.rules);
  }
  void add_item(const prefilter& search) {
    for (const auto& halves : search.nibbles) add_item(halves);
    add_item(search.probes);
    add_item(search.approach);
    add_item(search.repeated);
    add_item(search.literal);
    add_numbers(search.needle_count, search.nearest, search.farthest, search.shortest_match, search.passing,
                search.is_literal);
  }
  void add_item(const state_code& code) {
    add_numbers(code.state, code.loop.by, code.branch_count, code.jump_table, code.asks_table, code.can_go_on,
                code.ends_as, code.rule, code.next_mode);
    add_item(code.loop.all_stay);
    add_item(code.loop.pair);
    for (const byte_test& test : {code.loop.stays, code.table_bytes}) add_item(test);
    for (const state_code::branch& branch : code.branches) {
      add_item(branch.test);
      add_numbers(branch.label);
    }
  }
};

template <class Pipeline>
std::string outcome_of(Pipeline& pipeline) {
  if (pipeline.problem.why == reason::none) {
    field_list list;
    list(pipeline.result);
    if constexpr (std::is_same_v<decltype(pipeline.result), table_data>) {
      tables<layout{.has_wide_states = true}> view{};
      pipeline.result.store_in(view, list);
      for (int number : std::initializer_list<int>{
               view.max_rollback, view.row_shift, view.has_anchors, view.is_utf8, view.first_lookahead,
               view.max_depth, view.keywords.first_rule, view.ahead_column_count, view.behind_column_count,
               view.characters.value_count, view.characters.last_chunk, view.characters.width_shift})
        list(number);
      nfa_tables simulated{};
      if (pipeline.result.nfa.automaton.counts.nodes > 0) pipeline.result.store_in(simulated, list);
      for (int number : std::initializer_list<int>{
               simulated.start, simulated.backward_start, simulated.search_start, simulated.first_skipping,
               simulated.side_count, simulated.max_states, simulated.is_ordered, simulated.is_utf8})
        list(number);
    }
    if constexpr (std::is_same_v<decltype(pipeline.result), capture_data>) {
      capture_tables<layout{.has_wide_states = true}> view{};
      pipeline.result.store_in(view, list);
    }
    return list.bytes;
  }
  const message words = explain_fault(pipeline.parsed.rules.entries, pipeline.problem, true);
  return {words.text.begin(), words.text.end()};
}

/// Checkpoints are used again and never cleared, since they are so large that making one is slow.
checkpoint_cursors room_for_round(std::size_t number) {
  static std::vector<std::unique_ptr<checkpoint>> rounds;
  if (number == rounds.size()) rounds.emplace_back(new checkpoint);
  return checkpoint_cursors::at_start_of(*rounds[number]);
}

/// Runs in rounds of this much fuel, and leaves the whole cost in `spent`.
template <class Pipeline>
std::string run_paused(entry_list entries, cost fuel, cost& spent) {
  progress at{{}, 0, limits::run_time_work};
  for (std::size_t round = 0;; ++round) {
    const auto pipeline = std::make_unique<Pipeline>(entries, site::compiler);
    if (round > 0) archiver::load(*pipeline, room_for_round(round - 1));
    driver drive(at, pipeline->problem, fuel);
    pipeline->run(drive);
    at = drive.at;
    spent = at.spent;
    if (complete_fault(*pipeline, drive) || drive.is_finished()) return outcome_of(*pipeline);
    REQUIRE(archiver::save(*pipeline, room_for_round(round)) >= 0);
  }
}

/// Compares a straight run with one that pauses about `pauses` times.
template <class Pipeline>
void check_pausing(const std::vector<dynamic_entry>& source, cost pauses) {
  const dynamic_grammar grammar(source);
  cost spent = 0;
  const std::string straight = run_paused<Pipeline>(grammar.entries(), driver::unlimited, spent);
  const bool is_same = run_paused<Pipeline>(grammar.entries(), spent / pauses + 1, spent) == straight;
  REQUIRE(is_same);
}

TEST_CASE("pausing changes neither a lexer's tables nor its fault") {
  for (const std::size_t seed : seeds(1000)) {
    CAPTURE(seed);
    generate::seeded_choices random(seed);
    std::vector<dynamic_entry> source = entries_of(seed % 4 == 0 ? generate::lexer_shaped_grammar(random)
                                                                 : generate::tangled_grammar(random));
    if (random.one_in(2)) source.erase(source.begin());  // allow_unreachable
    if (random.one_in(4)) source.emplace_back(compact);
    source.emplace_back(max_states(random.one_in(10) ? 12 : 1000));
    check_pausing<lexer_pipeline>(source, static_cast<cost>(random.between(5, 40)));
    if (seed % 8 == 1) check_pausing<totality_pipeline>(source, 20);
  }
}

TEST_CASE("pausing changes nothing for a regex, a set or a question") {
  for (const std::size_t seed : seeds(200)) {
    CAPTURE(seed);
    generate::seeded_choices random(seed);
    generate::pattern_features features = generate::random_features(random);
    const oracle::flags flags = generate::random_options(random, features);
    std::string pattern = generate::random_pattern(random, features, flags, 3);
    if (features.on_characters && random.one_in(6))
      pattern += generate::any_of(generate::chinese_words(random));
    const std::string other = generate::random_pattern(random, features, flags, 3);
    const auto with_options = [&](std::vector<dynamic_entry> entries) {
      for (const dynamic_entry& each : options_for(flags)) entries.push_back(each);
      return entries;
    };
    check_pausing<regex_pipeline>(with_options({pattern, max_states(1000)}), 20);
    check_pausing<regex_pipeline>(with_options({pattern, simulate_nfa}), 10);
    const std::vector<dynamic_entry> both = with_options({pattern, other, max_states(300)});
    switch (seed % 4) {
      case 0: check_pausing<set_pipeline>(both, 20); break;
      case 1: check_pausing<for_whole_text<set_pipeline>>(both, 20); break;
      case 2: check_pausing<without_dfa<set_pipeline>>(both, 20); break;
      default: check_pausing<for_whole_text<regex_pipeline>>(with_options({pattern, max_states(1000)}), 20);
    }
    check_pausing<capture_pipeline>(
        with_options({generate::random_pattern_with_groups(random, features, flags)}), 20);
    check_pausing<language_size_pipeline>(with_options({pattern, max_states(1000)}), 10);
    check_pausing<comparison_pipeline<claim::not_equivalent>>(
        with_options({pattern, other, max_states(1000)}), 10);
  }
}

TEST_CASE("a pause after every step changes nothing") {
  constexpr cost always = driver::unlimited;
  check_pausing<lexer_pipeline>(
      {define("d", "[0-9]{1,3}"), "if", "end", "end$", "[a-z]+", "{d}(?=x+)", "(?u)."}, always);
  check_pausing<lexer_pipeline>({"a", "b", "[ab]"}, always);
  check_pausing<regex_pipeline>({"(a|b)*a(a|b){3}(a|b)*"}, always);
  check_pausing<capture_pipeline>({R"((?<path>.*)/(?u)(\b[^/]*)(.)(?!x))"}, always);
  const char* const ordered = R"((a|ab)+?(?!b\b|c{2})(.*)(?=.d)$)";
  check_pausing<lexer_pipeline>({"if", rule(1, ordered).leftmost_first().except("ab"), "[a-z]+(?!ab)"},
                                always);
  check_pausing<regex_pipeline>({ordered, leftmost_first}, always);
  check_pausing<regex_pipeline>({ordered, leftmost_first, simulate_nfa}, always);
  check_pausing<capture_pipeline>({ordered, leftmost_first}, always);
  check_pausing<set_pipeline>({"a+(?!ab)", R"(\bb)", "c$"}, always);
}

// Every round is kept, so a large class, which takes a step for each range, must not pause after each.
TEST_CASE("frequent pauses change nothing on characters") {
  constexpr cost often = 1000;
  const char* const looking = R"((?<!é)([α-ω]{1,2}+)(?=[€a])\b(.))";
  check_pausing<lexer_pipeline>({utf8, "été", "[a-zé]+", R"(\d++(?<=[^0])(?=σ+))", looking}, often);
  check_pausing<totality_pipeline>({utf8, "(?<=é).", "(?s)."}, often);
  check_pausing<regex_pipeline>({looking, utf8}, often);
  check_pausing<regex_pipeline>({looking, utf8, simulate_nfa}, often);
  check_pausing<capture_pipeline>({looking, utf8}, often);
  check_pausing<comparison_pipeline<claim::not_equivalent>>({looking, "(?<!€)σ.", utf8}, often);
}

TEST_CASE("frequent pauses change nothing in a word list") {
  for (const std::size_t seed : seeds(2)) {
    generate::seeded_choices random(seed);
    const std::string words = "(?iu)" + generate::word_list(random, {.unicode = true});
    check_pausing<regex_pipeline>({(words + "|x+|").append(words)}, 300);
    check_pausing<regex_pipeline>({words, leftmost_first}, 300);
  }
}

TEST_CASE("pausing changes nothing where arrays are long enough for slabs") {
  check_pausing<regex_pipeline>({"(a|b)*a(a|b){11}"}, 50);
  check_pausing<lexer_pipeline>({R"(\p{L}{1,8})"}, 50);
  check_pausing<lexer_pipeline>({R"(\p{Lu}\p{Ll}*)", R"(\b\w{1,8})", R"(\p{Han}|\p{P})", unicode_classes},
                                50);
}

TEST_CASE("rounds grow long after much work, and stay short once one has failed") {
  const auto round = std::make_unique<round_result>();
  CHECK(plan_after({}, *round).fuel == limits::round_fuel);
  round->status.at.spent = limits::work_before_long_rounds;
  round_plan plan = plan_after({}, *round);
  CHECK(plan.fuel == limits::long_round_fuel);
  plan.fuel = 2 * cost{limits::round_fuel};
  plan = plan_after_failure(plan);
  CHECK((plan.fuel == limits::round_fuel && plan.at.spent == limits::work_before_long_rounds));
  CHECK(plan_after(plan, *round).fuel == limits::round_fuel);
  CHECK(plan_after_failure(plan).fuel < limits::round_fuel);
}

}  // namespace ctlex::test::pausing
