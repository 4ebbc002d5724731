#include "compare/regexes.hpp"

#include <stdexcept>
#include <utility>

#include "compare/group_answers.hpp"
#include "support/text.hpp"

namespace ctlex::test {
namespace {

std::string describe(const std::optional<oracle::match>& found) {
  return found ? std::to_string(found->offset) + "+" + std::to_string(found->length) : "none";
}

std::string describe(const regex_answers& answers) {
  std::string text = std::string(answers.matches ? "matches" : "does not match") + ", prefix " +
                     describe(answers.prefix) + ", search " + describe(answers.search) + ", find_all";
  for (const oracle::match each : answers.all) text.append(" ").append(describe(each));
  return text;
}

std::string describe(const std::string& pattern, oracle::flags flags) {
  return "`" + printable(pattern) + "`" + (flags.ignore_case ? " ignore_case" : "") +
         (flags.unicode ? " utf8" : "") + (flags.unicode_classes ? " unicode_classes" : "");
}

using named_engines = std::vector<std::pair<const char*, dynamic_regex>>;

/// Those that take the pattern. Each has the options of those before it.
named_engines engines_for(const std::string& pattern, oracle::flags flags, oracle::character_use use) {
  std::vector<std::pair<const char*, dynamic_entry>> ways{{"the DFA", max_states(1000)}};
  if (use.runs_on_characters()) ways.emplace_back("compact", compact);
  ways.emplace_back("simulate_nfa", simulate_nfa);
  std::vector<dynamic_entry> options = options_for(flags);
  named_engines engines;
  for (const auto& [name, option] : ways) {
    options.push_back(option);
    pattern_error why;
    auto compiled = dynamic_regex::try_compile(pattern, options, &why);
    if (compiled) engines.emplace_back(name, std::move(*compiled));
    if (!compiled && !is_past_a_limit(why) && !use.may_be_refused())
      throw std::runtime_error(describe(pattern, flags) + " was refused: " + why.what());
  }
  return engines;
}

/// Compares what `expect` says of each text with what `ask` gets from each engine. The last argument of `ask`
/// has the type of the code units.
bool compare_engines(const std::string& pattern, oracle::flags flags, const std::vector<std::string>& texts,
                     const auto& expect, const auto& ask) {
  const oracle::character_use use = oracle::parse(pattern, flags).use;
  const named_engines engines = engines_for(pattern, flags, use);
  const auto compare = [&]<class Char>(std::string_view text, const auto& expected, Char unit) {
    for (const auto& [name, engine] : engines) {
      const auto actual = ask(engine, text, unit);
      if (actual == expected) continue;
      throw std::runtime_error(describe(pattern, flags) + " by " + name + " on " + encoding_name<Char>() +
                               " of `" + printable(text) + "`\nexpected: " + describe(expected) +
                               "\ngot:      " + describe(actual));
    }
  };
  for (const std::string& text : texts) {
    auto expected = expect(text);
    compare(text, expected, char{});
    if (!use.runs_on_characters()) continue;
    const std::string wide = with_plain_faults(text);
    if (wide != text) expected = expect(wide);
    compare(wide, expected, char16_t{});
    compare(wide, expected, char32_t{});
  }
  return engines.size() >= 2;
}

}  // namespace

dynamic_entry unicode_option(bool has_unicode_classes) {
  return has_unicode_classes ? dynamic_entry(unicode_classes) : dynamic_entry(utf8);
}

std::vector<dynamic_entry> options_for(oracle::flags flags) {
  std::vector<dynamic_entry> options;
  if (flags.ignore_case) options.emplace_back(ignore_case);
  if (flags.unicode) options.push_back(unicode_option(flags.unicode_classes));
  return options;
}

bool is_past_a_limit(const pattern_error& error) {
  const std::string_view reason = error.what();
  return reason.find("too many states") != std::string_view::npos ||
         reason.find("too large") != std::string_view::npos;
}

bool compare_regex(const std::string& pattern, oracle::flags flags, const std::vector<std::string>& texts) {
  const oracle::regex reference(pattern, flags);
  return compare_engines(
      pattern, flags, texts, [&](std::string_view text) { return answers_of(reference, text); },
      []<class Char>(const dynamic_regex& engine, std::string_view text, Char) {
        return answers_of<Char>(engine, text);
      });
}

bool compare_groups(const std::string& pattern, oracle::flags flags, const std::vector<std::string>& texts) {
  return compare_engines(
      pattern, flags, texts, [&](std::string_view text) { return expected_groups(pattern, flags, text); },
      []<class Char>(const dynamic_regex& engine, std::string_view text, Char) {
        return groups_found_by<Char>(engine, text);
      });
}

}  // namespace ctlex::test
