// The fuzzer's bytes are a pattern, in any of the syntaxes. It must be refused with a sound error, or
// else mean the same, with the same groups, through the DFA, simulate_nfa, a set and a lexer, and in UTF-16
// if it takes that.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "compare/encoded_text.hpp"
#include "compare/group_answers.hpp"
#include "compare/regexes.hpp"
#include "compare/set_answers.hpp"
#include "compare/wide_routes.hpp"
#include "ctlex/dynamic.hpp"
#include "support/text.hpp"

namespace ctlex::test {
namespace {

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

void check_refusal(const pattern_error& why, std::string_view pattern) {
  const std::string_view message = why.what();
  require(!message.empty(), "a refusal has no message");
  require(std::none_of(message.begin(), message.end(),
                       [](char byte) { return byte >= 0 && byte < ' ' && byte != '\n'; }),
          "a message holds a control character");
  require(why.offset() <= pattern.size(), "an error's offset is outside the pattern");
}

void check_in_utf16(const dynamic_regex& pattern, std::string_view source) {
  const std::string text = with_plain_faults(source);
  const auto& table = detail::access::state(pattern)->table;
  if (!table.automaton.has_symbols() && table.simulated.characters.value_count == 0) return;
  require(answers_of<char16_t>(pattern, text) == answers_of(pattern, text), "UTF-16 gives other matches");
  require(groups_found_by<char16_t>(pattern, text) == groups_found_by(pattern, text),
          "UTF-16 gives other groups");
}

void check_in_utf16(const dynamic_lexer& lexer, std::string_view source) {
  const std::string text = with_plain_faults(source);
  routes ways;
  add_wide_for_each<char16_t>(ways, "", lexer);
  token_log wide{text};
  const auto& table = detail::access::state(lexer)->table;
  if (!table.is_utf8 || !table.has_symbols()) return;
  ways.wide_scans[0].scan(wide);
  token_log narrow{text};
  lexer.for_each(text, narrow);
  require(wide.tokens == narrow.tokens, "UTF-16 gives other tokens");
}

/// What the first two bytes of the input choose.
struct settings {
  std::vector<dynamic_entry> options;
  dynamic_entry cache;  // what sets the size of simulate_nfa's
  bool has_ordered_rules;

  [[nodiscard]] std::vector<dynamic_entry> with(std::vector<dynamic_entry> more) const {
    more.insert(more.end(), options.begin(), options.end());
    return more;
  }
};

void check_in_set(const dynamic_regex& alone, std::string_view pattern, const settings& chosen,
                  std::string_view text) {
  const std::vector<std::string_view> patterns{pattern, "a"};
  pattern_error why;
  const auto set = dynamic_regex_set::try_compile(patterns, chosen.with({chosen.cache}), &why);
  require(set || is_past_a_limit(why), "only a set refuses the pattern");
  const std::vector<dynamic_regex> members{alone, dynamic_regex{patterns[1], chosen.options}};
  require(!set || answers_of_set(*set, text) == answers_one_by_one(members, text),
          "a set and its patterns disagree");
}

void check_as_regex(std::string_view pattern, const settings& chosen, std::string_view text) {
  pattern_error why;
  const auto by_dfa = dynamic_regex::try_compile(pattern, chosen.with({max_states(300)}), &why);
  if (!by_dfa) return check_refusal(why, pattern);
  check_in_set(*by_dfa, pattern, chosen, text);
  const auto by_nfa = dynamic_regex::try_compile(pattern, chosen.with({simulate_nfa, chosen.cache}), &why);
  require(by_nfa || is_past_a_limit(why), "only simulate_nfa refuses the pattern");
  require(!by_nfa || answers_of(*by_dfa, text) == answers_of(*by_nfa, text),
          "the DFA and simulate_nfa disagree");
  if (!by_nfa || by_dfa->group_count() > detail::limits::groups) return;
  const group_answers groups = groups_found_by(*by_dfa, text);
  require(groups == groups_found_by(*by_nfa, text), "the tagged DFA and its simulation disagree");
  require(groups.captured.has_value() == by_dfa->matches(text), "capture and matches disagree");
  check_in_utf16(*by_dfa, text);
  check_in_utf16(*by_nfa, text);
}

void check_as_rule(std::string_view pattern, const settings& chosen, std::string_view text) {
  std::vector<dynamic_entry> entries = chosen.with({allow_unreachable, max_states(300)});
  for (const int mode : {0, 1}) {
    const auto plain = rule(mode + 1, pattern).in(mode).to(1 - mode).allow_empty();
    entries.emplace_back(chosen.has_ordered_rules ? plain.leftmost_first() : plain);
  }
  pattern_error why;
  const auto fast = dynamic_lexer::try_compile(entries, &why);
  if (!fast) return check_refusal(why, pattern);
  entries.emplace_back(compact);
  const auto small = dynamic_lexer::try_compile(entries);
  require(!small || listing(fast->tokenize(text)) == listing(small->tokenize(text)),
          "compact gives other tokens");
  check_in_utf16(*fast, text);
}

}  // namespace
}  // namespace ctlex::test

// The first two bytes hold the options.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size < 2) return 0;
  std::vector<ctlex::dynamic_entry> options;
  if ((data[0] & 17) == 16) {
    options.emplace_back(ctlex::glob_syntax);
  } else {
    options.emplace_back(
        ctlex::group(ctlex::define("d", "[0-9]|{x}"), ctlex::define("x", "x"), ctlex::define("e", "^x|y$")));
  }
  if ((data[0] & 1) != 0) options.emplace_back(ctlex::lex_syntax);
  if ((data[0] & 2) != 0) options.push_back(ctlex::test::unicode_option((data[0] & 32) != 0));
  if ((data[0] & 4) != 0) options.emplace_back(ctlex::ignore_case);
  if ((data[1] & 1) != 0) options.emplace_back(ctlex::leftmost_first);
  const ctlex::dynamic_entry caches[] = {ctlex::max_states(300), ctlex::max_states(8), ctlex::max_states(1),
                                         ctlex::compact};
  const ctlex::test::settings chosen{options, caches[data[1] >> 1 & 3], (data[1] & 8) != 0};
  std::string pattern(reinterpret_cast<const char*>(data) + 2, size - 2);
  // A pattern holds most of the characters that it matches, so it makes a fair input for itself.
  const std::string text = pattern + "aab 0\r\né\u4E00\u4E01\U00010400";
  // No input is long enough to tell hundreds of characters apart by itself.
  if ((data[0] & 0xC2) == 0xC2) {
    pattern += '|';
    for (char32_t each = 0x4E00; each < 0x4E00 + 130; ++each) pattern += oracle::encode(each);
  }
  ((data[0] & 8) != 0 ? ctlex::test::check_as_rule : ctlex::test::check_as_regex)(pattern, chosen, text);
  return 0;
}
