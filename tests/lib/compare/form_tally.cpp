#include "compare/form_tally.hpp"

namespace ctlex::test {

void form_tally::add(const generate::regex_case& compared) {
  const oracle::pattern parsed = oracle::parse(compared.pattern, compared.flags);
  add(compared.pattern, parsed.use, compared.flags.unicode_classes);
  add(parsed, parsed.use.runs_on_characters());
}

void form_tally::add(const oracle::grammar& compared) {
  const oracle::character_use use = compared.use();
  count("the option leftmost_first", compared.leftmost_first);
  std::string patterns;
  for (const oracle::grammar_rule& each : compared.rules) {
    const oracle::pattern parsed = compared.pattern_of(each);
    add(parsed, use.runs_on_characters());
    count("the modifier leftmost_first", each.is_ordered);
    count("an ordered rule with except", parsed.is_ordered && each.exception);
    count("an ordered rule with shortest", parsed.is_ordered && each.is_shortest);
    count("an ordered rule with allow_empty", parsed.is_ordered && each.allows_empty);
    count("long lookahead with except", oracle::has_long_lookahead(parsed.body) && each.exception);
    count("long lookahead in Lex's syntax", oracle::has_long_lookahead(parsed.body) && compared.lex_syntax);
    // The last (?= of a rule may be trailing context, so it does not count.
    std::string text = compared.lex_syntax ? "" : each.text;
    if (const std::size_t last = text.rfind("(?="); last != std::string::npos && text.ends_with(')'))
      text.erase(last, 3);
    patterns += text + "\n";
  }
  add(patterns, use, compared.unicode_classes);
}

void form_tally::add(const std::string& patterns, oracle::character_use use, bool has_unicode_classes) {
  const auto has = [&](const char* part) { return patterns.find(part) != std::string::npos; };
  const bool on_characters = use.runs_on_characters();
  for (const char* form : {"(?=", "(?!", "(?<=", "(?<!", "++"}) {
    count(form + std::string(" on bytes"), has(form) && !on_characters);
    count(form + std::string(" on characters"), has(form) && on_characters);
  }
  count("(?U", has("(?U"));
  count("unicode_classes", has_unicode_classes && use.has_large_class);
  count("looking past ASCII", use.looks_past_ascii);
  const bool has_hundreds = on_characters && has("\u4E94");  // the 149th of chinese_words
  count("hundreds of characters", has_hundreds);
  count("hundreds of characters, and looking past ASCII", has_hundreds && use.looks_past_ascii);
}

void form_tally::add(const oracle::pattern& parsed, bool on_characters) {
  using oracle::expression;
  const auto has = [&](const auto& test) { return oracle::has_part(parsed.body, test); };
  const bool has_lazy_repeat = has([](const expression& part) { return part.is_lazy; });
  const bool looks_ahead = oracle::has_long_lookahead(parsed.body);
  count("a lazy repeat on bytes", has_lazy_repeat && !on_characters);
  count("a lazy repeat on characters", has_lazy_repeat && on_characters);
  count("long lookahead on bytes", looks_ahead && !on_characters);
  count("long lookahead on characters", looks_ahead && on_characters);
  count("long lookahead in a repeat", has([](const expression& part) {
          return part.shape == expression::form::repeat && oracle::has_long_lookahead(part);
        }));
  for (const oracle::anchor test : {oracle::anchor::ahead, oracle::anchor::not_ahead}) {
    const std::string form = test == oracle::anchor::ahead ? "long (?=" : "long (?!";
    const bool is_used = has([&](const expression& part) {
      return part.shape == expression::form::lookahead && part.place == test;
    });
    count(form + ", longest", is_used && !parsed.is_ordered);
    count(form + ", ordered", is_used && parsed.is_ordered);
  }
}

std::string form_tally::rarer_than(std::size_t least) const {
  std::string listed = counts_.empty() ? "nothing was counted" : "";
  for (const auto& [form, count] : counts_) {
    if (count < least) listed += form + ": " + std::to_string(count) + "\n";
  }
  return listed;
}

}  // namespace ctlex::test
