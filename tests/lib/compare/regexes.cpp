#include "compare/regexes.hpp"

#include <algorithm>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "compare/group_answers.hpp"
#include "compare/set_answers.hpp"
#include "support/text.hpp"

namespace ctlex::test {
namespace {

std::string describe(const std::optional<oracle::match>& found) {
  return found ? std::to_string(found->offset) + "+" + std::to_string(found->length) : "none";
}

std::string describe(const found_matches& found) {
  std::string text = "prefix " + describe(found.prefix) + ", search " + describe(found.search) + ", find_all";
  for (const oracle::match each : found.all) text.append(" ").append(describe(each));
  return text;
}

std::string describe(const regex_answers& answers) {
  return std::string(answers.matches ? "matches" : "does not match") +
         (answers.contains ? ", contains, " : ", does not contain, ") + describe(answers.from_start) +
         "; from an offset, " + describe(answers.from_offset);
}

std::string describe(const set_answers& answers) {
  std::string text = "matches";
  for (const std::size_t each : answers.matching) text.append(" ").append(std::to_string(each));
  text += ", search";
  for (const std::size_t each : answers.found) text.append(" ").append(std::to_string(each));
  return text;
}

/// One regex or a set, with what the oracle knows of it.
struct subject {
  std::vector<std::string> patterns;
  oracle::flags flags;
  oracle::character_use use{};

  subject(std::vector<std::string> given, oracle::flags options)
      : patterns(std::move(given)), flags(options) {
    for (const std::string& each : patterns) use.add(oracle::parse(each, flags).use);
  }

  [[nodiscard]] std::string name() const {
    std::string text;
    for (const std::string& each : patterns) text.append("`").append(printable(each)).append("` ");
    return text + (flags.ignore_case ? "ignore_case " : "") + (flags.unicode ? "utf8 " : "") +
           (flags.unicode_classes ? "unicode_classes " : "") +
           (flags.leftmost_first ? "leftmost_first " : "");
  }
};

/// The options that choose an engine.
struct engine_choice {
  std::string name;
  std::vector<dynamic_entry> options;
  bool is_tiny = false;
};

std::vector<engine_choice> regex_engines(oracle::character_use use) {
  std::vector<engine_choice> all{
      {"the DFA", {max_states(1000)}},
      {"simulate_nfa", {simulate_nfa, max_states(1000)}},
      {"simulate_nfa with a tiny cache", {simulate_nfa, max_states(1)}, /*is_tiny=*/true},
      {"simulate_nfa with no cache", {simulate_nfa, compact}}};
  if (use.runs_on_characters()) all.push_back({"compact", {compact, max_states(1000)}});
  return all;
}

std::vector<engine_choice> set_engines() {
  return {{"the lazy DFA", {max_states(1000)}},
          {"a tiny cache", {max_states(1)}},
          {"no cache", {simulate_nfa, compact}}};
}

/// Those that take the patterns, with their names.
template <class Engine>
auto engines_for(const subject& source, const std::vector<engine_choice>& choices) {
  std::vector<std::pair<std::string, Engine>> engines;
  for (const engine_choice& choice : choices) {
    std::vector<dynamic_entry> options = options_for(source.flags);
    options.insert(options.end(), choice.options.begin(), choice.options.end());
    pattern_error why;
    std::optional<Engine> compiled;
    if constexpr (std::is_same_v<Engine, dynamic_regex>) {
      compiled = Engine::try_compile(source.patterns[0], options, &why);
    } else {
      compiled = Engine::try_compile(source.patterns, options, &why);
    }
    if (compiled) engines.emplace_back(choice.name, std::move(*compiled));
    if (!compiled && !is_past_a_limit(why) && !source.use.may_be_refused())
      throw std::runtime_error(source.name() + "was refused by " + choice.name + ": " + why.what());
  }
  return engines;
}

/// Compares what `expect` says of each text with what `ask` gets from each engine. The last argument of `ask`
/// has the type of the code units.
template <class Engine>
bool compare_engines(const subject& source, const std::vector<engine_choice>& choices,
                     const std::vector<std::string>& texts, const auto& expect, const auto& ask) {
  const auto engines = engines_for<Engine>(source, choices);
  const auto compare = [&]<class Char>(std::string_view text, const auto& expected, Char unit) {
    for (const auto& [name, engine] : engines) {
      const auto actual = ask(engine, text, unit);
      if (actual == expected) continue;
      throw std::runtime_error(source.name() + "by " + name + " on " + encoding_name<Char>() + " of `" +
                               printable(text) + "`\nexpected: " + describe(expected) +
                               "\ngot:      " + describe(actual));
    }
  };
  for (const std::string& text : texts) {
    auto expected = expect(text);
    compare(text, expected, char{});
    if (!source.use.runs_on_characters()) continue;
    const std::string wide = with_plain_faults(text);
    if (wide != text) expected = expect(wide);
    compare(wide, expected, char16_t{});
    compare(wide, expected, char32_t{});
  }
  // The limit on the cost of groups follows max_states, so a tiny cache may be refused where the others are
  // not.
  return std::ranges::all_of(choices, [&](const engine_choice& choice) {
    return choice.is_tiny ||
           std::ranges::any_of(engines, [&](const auto& each) { return each.first == choice.name; });
  });
}

}  // namespace

dynamic_entry unicode_option(bool has_unicode_classes) {
  return has_unicode_classes ? dynamic_entry(unicode_classes) : dynamic_entry(utf8);
}

std::vector<dynamic_entry> options_for(oracle::flags flags) {
  std::vector<dynamic_entry> options;
  if (flags.ignore_case) options.emplace_back(ignore_case);
  if (flags.unicode) options.push_back(unicode_option(flags.unicode_classes));
  if (flags.leftmost_first) options.emplace_back(leftmost_first);
  return options;
}

bool is_past_a_limit(const pattern_error& error) {
  const std::string_view reason = error.what();
  return reason.find("too many states") != std::string_view::npos ||
         reason.find("too large") != std::string_view::npos;
}

bool compare_regex(const std::string& pattern, oracle::flags flags, const std::vector<std::string>& texts) {
  const oracle::regex reference(pattern, flags);
  const subject source({pattern}, flags);
  return compare_engines<dynamic_regex>(
      source, regex_engines(source.use), texts,
      [&](std::string_view text) { return answers_of(reference, text); },
      []<class Char>(const dynamic_regex& engine, std::string_view text, Char) {
        return answers_of<Char>(engine, text);
      });
}

bool compare_groups(const std::string& pattern, oracle::flags flags, const std::vector<std::string>& texts) {
  const subject source({pattern}, flags);
  return compare_engines<dynamic_regex>(
      source, regex_engines(source.use), texts,
      [&](std::string_view text) { return expected_groups(pattern, flags, text); },
      []<class Char>(const dynamic_regex& engine, std::string_view text, Char) {
        return groups_found_by<Char>(engine, text);
      });
}

bool compare_set(const std::vector<std::string>& patterns, oracle::flags flags,
                 const std::vector<std::string>& texts) {
  std::vector<oracle::regex> references;
  references.reserve(patterns.size());
  for (const std::string& each : patterns) references.emplace_back(each, flags);
  return compare_engines<dynamic_regex_set>(
      {patterns, flags}, set_engines(), texts,
      [&](std::string_view text) { return answers_one_by_one(references, text); },
      []<class Char>(const dynamic_regex_set& engine, std::string_view text, Char) {
        return answers_of_set<Char>(engine, text);
      });
}

}  // namespace ctlex::test
