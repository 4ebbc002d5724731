#include "compare/form_tally.hpp"

namespace ctlex::test {

void form_tally::add(const generate::regex_case& compared) {
  add(compared.pattern, oracle::parse(compared.pattern, compared.flags).use, compared.flags.unicode_classes);
}

void form_tally::add(const oracle::grammar& compared) {
  std::string patterns;
  for (const oracle::grammar_rule& each : compared.rules) {
    // The last (?= of a rule may be trailing context, so it does not count.
    std::string text = compared.lex_syntax ? "" : each.text;
    if (const std::size_t last = text.rfind("(?="); last != std::string::npos && text.ends_with(')'))
      text.erase(last, 3);
    patterns += text + "\n";
  }
  add(patterns, compared.use(), compared.unicode_classes);
}

void form_tally::add(const std::string& patterns, oracle::character_use use, bool has_unicode_classes) {
  const auto has = [&](const char* part) { return patterns.find(part) != std::string::npos; };
  const auto count = [&](const std::string& form, bool is_used) { counts_[form] += is_used ? 1 : 0; };
  const bool on_characters = use.runs_on_characters();
  for (const char* form : {"(?=", "(?!", "(?<=", "(?<!", "++"}) {
    count(form + std::string(" on bytes"), has(form) && !on_characters);
    count(form + std::string(" on characters"), has(form) && on_characters);
  }
  count("unicode_classes", has_unicode_classes && use.has_large_class);
  count("looking past ASCII", use.looks_past_ascii);
  const bool has_hundreds = on_characters && has("\u4E94");  // the 149th of chinese_words
  count("hundreds of characters", has_hundreds);
  count("hundreds of characters, and looking past ASCII", has_hundreds && use.looks_past_ascii);
}

std::string form_tally::rarer_than(std::size_t least) const {
  std::string listed = counts_.empty() ? "nothing was counted" : "";
  for (const auto& [form, count] : counts_) {
    if (count < least) listed += form + ": " + std::to_string(count) + "\n";
  }
  return listed;
}

}  // namespace ctlex::test
