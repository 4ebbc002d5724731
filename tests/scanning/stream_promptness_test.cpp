// A stream that is fed a byte at a time gives each token as soon as no further byte can change it.
//
// Whether one can is for the oracle to say. It cannot try every sequel, so the library's DFA proposes some.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "compare/dynamic_routes.hpp"
#include "compare/lexers.hpp"
#include "generate/grammars.hpp"
#include "oracle/properties.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"

namespace ctlex::test::stream_promptness {

/// Where a class begins or ends, since between those all characters are alike.
void add_edges(const oracle::expression& tree, std::set<char32_t>& edges) {
  for (const oracle::range each : tree.characters.ranges) edges.insert({each.first, each.last + 1});
  for (const oracle::expression& part : tree.parts) add_edges(part, edges);
}

/// What the DFA may read in one step: every byte or, if it runs on characters, some of each kind.
std::vector<std::string> letters_of(const oracle::grammar& grammar, bool has_symbols) {
  std::vector<std::string> letters(has_symbols ? 128 : 256);
  for (std::size_t byte = 0; byte < letters.size(); ++byte) letters[byte] = static_cast<char>(byte);
  if (!has_symbols) return letters;
  std::set<char32_t> edges{0x80, 0xE000};
  for (const oracle::grammar_rule& rule : grammar.rules) {
    const oracle::pattern parsed = grammar.pattern_of(rule);
    for (const auto& tree : {std::optional(parsed.body), parsed.context, grammar.exception_of(rule)}) {
      if (tree) add_edges(*tree, edges);
    }
  }
  for (const oracle::range each : oracle::known_characters()) edges.insert(each.first);
  const bool needs_known = grammar.use().has_large_class;
  for (const char32_t edge : edges) {
    const std::string letter = oracle::encode(edge);
    if (edge >= 0x80 && oracle::decode(letter) &&
        (!needs_known || oracle::with_known_characters(letter) == letter))
      letters.push_back(letter);
  }
  return letters;
}

/// The first character that starts with these bytes and is longer. Empty if there is none.
std::string first_completion(std::string_view start) {
  for (const char* rest : {"\x80\x80\x80", "\x90\x80\x80", "\xA0\x80"}) {
    const auto found = oracle::decode(std::string(start) + rest);
    if (!start.empty() && found && found->length > start.size()) return oracle::encode(found->value);
  }
  return "";
}

/// The bytes at the end that may yet become a character.
std::string_view unfinished_character(std::string_view text) {
  for (std::size_t length = 1; length < 4 && length <= text.size(); ++length) {
    if (!first_completion(text.substr(text.size() - length)).empty())
      return text.substr(text.size() - length);
  }
  return {};
}

bool has_anchor(const oracle::expression& tree) {
  return tree.shape == oracle::expression::form::anchor || std::ranges::any_of(tree.parts, has_anchor);
}

/// Anchors see up to two characters: a \r, and then one of up to four bytes.
constexpr std::size_t longest_wait = 5;

class judge {
 public:
  judge(const oracle::grammar& grammar, const dynamic_lexer& lexer)
      : oracle_(grammar),
        table_(detail::access::state(lexer)->table),
        needs_known_(grammar.use().has_large_class),
        letters_(letters_of(grammar, table_.has_symbols())),
        next_{&oracle_, {}} {
    std::set<unsigned> columns;
    for (const std::string& letter : letters_) {
      if (table_.has_anchors && columns.insert(table_.column_ahead(input_of(letter), 0)).second)
        endings_.push_back(letter);
    }
    for (const oracle::grammar_rule& rule : oracle_.description().rules) {
      const oracle::expression body = grammar.pattern_of(rule).body;
      if (oracle::has_long_lookahead(body)) looking_ahead_.emplace_back(&rule, body);
    }
  }

  /// Whether the stream may rightly wait with a token that seems decided, when it has given so many.
  [[nodiscard]] bool may_wait(std::string_view text, std::size_t given) const {
    // Characters that the oracle does not know may finish the text, or be the only ones that go on.
    if (needs_known_ && (!unfinished_character(text).empty() || !has_letter_of_each_kind())) return true;
    // An anchor may move the place where the trailing context begins, so the stream looks past that context.
    return std::ranges::any_of(anchored_contexts_, [&](const anchored_context& each) {
      return each.tokens_before <= given && text.size() < each.reach + longest_wait;
    });
  }

  /// How many tokens of `text` are decided, and how many of those wait for no long lookahead. Each text must
  /// extend the one before.
  std::pair<std::size_t, std::size_t> decided_and_due(std::string_view text) {
    next_.text = text;
    while (!has_open_lookahead(text) && !can_change(text)) {
      note_anchored_context(text);
      count_ += next_.step() ? 1U : 0U;
    }
    // The sequels may miss the one that changes a lookahead's answer, so the tokens from here on are not
    // kept.
    const oracle::cursor kept = next_;
    std::size_t decided = count_;
    while (!looking_ahead_.empty() && !can_change(text)) decided += next_.step() ? 1U : 0U;
    next_ = kept;
    return {decided, count_};
  }

 private:
  struct anchored_context {
    std::size_t tokens_before;
    std::size_t reach;
  };

  // A stream reads a long lookahead through, even where both of its answers would give the same token.
  [[nodiscard]] bool has_open_lookahead(std::string_view text) const {
    return std::ranges::any_of(looking_ahead_, [&](const auto& each) {
      const auto& [rule, body] = each;
      const auto reach = body.lookahead_reach(text, next_.offset);
      return rule->is_active_in(next_.modes.current) && reach && text.size() < *reach + longest_wait;
    });
  }

  [[nodiscard]] bool has_letter_of_each_kind() const {
    std::set<int> kinds;
    for (const std::string& letter : letters_) {
      if (letter.size() > 1) kinds.insert(table_.read(input_of(letter), 0).symbols);
    }
    return kinds.size() == table_.characters.value_count;
  }

  void note_anchored_context(std::string_view text) {
    const oracle::lexer::munch found = oracle_.longest_match(text, next_.offset, next_.modes.current);
    if (found.winner == nullptr) return;
    const oracle::pattern parsed = oracle_.description().pattern_of(*found.winner);
    if (parsed.context && (has_anchor(parsed.body) || has_anchor(*parsed.context)))
      anchored_contexts_.push_back({count_, found.reach});
  }

  // Trailing context must be complete too, so its end counts.
  [[nodiscard]] auto outcome(std::string_view text) const {
    const oracle::lexer::munch found = oracle_.longest_match(text, next_.offset, next_.modes.current);
    oracle::cursor after = next_;
    after.text = text;
    return std::tuple(found.winner, found.reach, after.step());
  }

  [[nodiscard]] bool can_change(std::string_view text) const {
    const auto as_it_is = outcome(text);
    for (const std::string& path : paths_to_matches(text)) {
      for (const std::string& ending : endings_) {
        const std::string longer = std::string(text).append(path).append(ending);
        if (is_fit_for_oracle(longer) && outcome(longer) != as_it_is) return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool is_fit_for_oracle(std::string_view text) const {
    return !needs_known_ || oracle::with_known_characters(text) == text;
  }

  static detail::input input_of(std::string_view text) { return {text.data(), text.size()}; }

  [[nodiscard]] unsigned state_after(unsigned state, std::string_view text) const {
    for (std::size_t at = 0; at < text.size();) {
      const detail::text_character read = table_.read(input_of(text), at);
      state = table_.step(state, read);
      at += static_cast<std::size_t>(read.length);
    }
    return state;
  }

  using paths_by_state = std::vector<std::pair<unsigned, std::string>>;

  // The state at the end of the text or, for an unfinished character, after each way to finish it.
  [[nodiscard]] paths_by_state first_steps(std::string_view text) const {
    detail::mode_stack<detail::dynamic_layout> modes;
    modes.set(table_, next_.modes.current);
    const std::string_view token = text.substr(next_.offset);
    const std::string_view unfinished = table_.has_symbols() ? unfinished_character(token) : "";
    const unsigned state = state_after(table_.start(modes.index(), input_of(text), next_.offset),
                                       token.substr(0, token.size() - unfinished.size()));
    if (unfinished.empty()) return {{state, ""}};
    paths_by_state steps;
    const auto add = [&](const std::string& letter) {
      if (letter.starts_with(unfinished))
        steps.emplace_back(state_after(state, letter), letter.substr(unfinished.size()));
    };
    add(first_completion(unfinished));
    for (const std::string& letter : letters_) add(letter);
    return steps;
  }

  // The empty text, the first steps, and the shortest texts that lead on from those to accepting states.
  [[nodiscard]] std::vector<std::string> paths_to_matches(std::string_view text) const {
    paths_by_state queue = first_steps(text);
    std::vector<std::string> paths{""};
    for (const auto& [state, path] : queue) {
      if (!path.empty()) paths.push_back(path);
    }
    const std::size_t enough = paths.size() + 3;
    std::set<unsigned> seen{0};
    for (std::size_t index = 0; index < queue.size() && paths.size() < enough; ++index) {
      if (!is_fit_for_oracle(std::string(text) + queue[index].second)) continue;
      for (const std::string& letter : letters_) {
        const unsigned target = state_after(queue[index].first, letter);
        if (!seen.insert(target).second) continue;
        queue.emplace_back(target, queue[index].second + letter);
        if (table_.accepting_rules[target] != detail::no_rule) paths.push_back(queue.back().second);
      }
    }
    return paths;
  }

  oracle::lexer oracle_;
  const dynamic_tables& table_;
  bool needs_known_;
  std::vector<std::string> letters_;
  std::vector<std::string> endings_{"",  "\n", "\n-", "\r",   "\r\n",         "a",           "b",
                                    "c", " ",  "-",   "\xC3", "\x80\x80\x80", "\xA0\x80\x80"};
  std::vector<anchored_context> anchored_contexts_;
  std::vector<std::pair<const oracle::grammar_rule*, oracle::nfa>> looking_ahead_;
  oracle::cursor next_;
  std::size_t count_ = 0;
};

TEST_CASE("a stream holds back no token that is decided, and gives none that is not") {
  std::size_t exact_with_large_class = 0;
  for (const std::size_t seed : seeds(1500)) {
    generate::seeded_choices random(seed);
    const oracle::grammar grammar =
        seed % 4 != 0 ? generate::tangled_grammar(random) : generate::lexer_shaped_grammar(random);
    const auto lexer = dynamic_lexer::try_compile(entries_of(grammar));
    // On bytes, the DFA would lead through members of a large class that the oracle does not know.
    const oracle::character_use use = grammar.use();
    if (!lexer || (use.has_large_class && !use.runs_on_characters())) continue;
    const std::string text = generate::input_generator(grammar)(random, 30);
    INFO("seed " << seed << '\n' << describe(grammar));

    judge expected(grammar, *lexer);
    dynamic_stream input{detail::access::state(*lexer)->table, text.size()};
    std::size_t given = 0;
    const auto count = [&](token<int> /*each*/) { ++given; };
    for (std::size_t size = 1; size <= text.size(); ++size) {
      const std::string_view fed = std::string_view(text).substr(0, size);
      input.feed(fed.substr(size - 1), count);
      INFO("after `" << printable(fed) << '`');
      const auto [decided, due] = expected.decided_and_due(fed);
      REQUIRE(given <= decided);
      if (expected.may_wait(fed, given)) continue;
      REQUIRE(given >= due);
      if (use.has_large_class) ++exact_with_large_class;
    }
  }
  CHECK(exact_with_large_class > 0);
}

TEST_CASE("a stream gives a line's end at once, though another rule has an anchor") {
  stream<lexer<skip(" +"), rule(0, "^:[a-z]+"), rule(1, "[a-z]+"), literal(2, "\n")>> input;
  std::vector<int> kinds;
  input.feed("print x\n", [&](token<int> each) { kinds.push_back(each.kind); });
  CHECK(kinds == std::vector{1, 1, 2});
}

TEST_CASE("a stream gives a token once its context is complete, though another rule has an anchor") {
  stream<lexer<rule(0, R"([a-z]+(?=\r?\n))"), rule(1, "^#"), rule(2, R"(\r?\n)")>> input;
  std::vector<int> kinds;
  input.feed("get\n", [&](token<int> each) { kinds.push_back(each.kind); });
  CHECK(kinds == std::vector{0, 2});
}

}  // namespace ctlex::test::stream_promptness
