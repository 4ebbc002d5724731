#include <string>
#include <utility>

#include "generate/grammars.hpp"
#include "generate/patterns.hpp"
#include "oracle/nfa.hpp"

namespace generate {
namespace {

/// What the rules of one grammar may use.
struct grammar_features {
  pattern_features patterns;
  bool context = false;
  bool modifiers = false;
  bool literals = false;
  std::size_t modes = 1;
  bool empty_tokens = false;
  bool ordered_rules = false;

  /// The same for the places that may have no long lookahead. The definitions may have one.
  [[nodiscard]] grammar_features without_long_lookahead() const {
    grammar_features plain = *this;
    if (std::exchange(plain.patterns.long_lookahead, false)) plain.patterns.names.clear();
    return plain;
  }
};

oracle::flags flags_for(const oracle::grammar& grammar, const oracle::grammar_rule& rule = {}) {
  return {.ignore_case = grammar.ignore_case || rule.ignores_case,
          .unicode = grammar.utf8,
          .unicode_classes = grammar.unicode_classes,
          .lex_syntax = grammar.lex_syntax,
          .is_rule = true,
          .leftmost_first = grammar.leftmost_first || rule.is_ordered};
}

void add_definitions(choices& random, oracle::grammar& grammar, pattern_features& features) {
  for (const char* name : {"d", "Long_name-2"}) {
    if (!random.one_in(4)) return;
    const pattern_features plain{.anchors = features.anchors && features.lookahead,
                                 .lookahead = true,
                                 .long_lookahead = features.long_lookahead,
                                 .possessive = features.possessive,
                                 .any_flags = true,
                                 .letters = features.letters,
                                 .names = features.names};
    grammar.add(oracle::define(name, random_pattern(random, plain, flags_for(grammar), 0)));
    features.names.emplace_back(name);
  }
}

std::string rule_pattern(choices& random, const grammar_features& features, oracle::flags flags) {
  std::string text = random_pattern(random, features.patterns, flags, static_cast<int>(random.below(3)));
  if (flags.lex_syntax && features.patterns.anchors && random.one_in(3)) text.insert(0, "^");
  if (!features.context || !random.one_in(2)) return text;
  if (flags.lex_syntax && random.one_in(4)) return text + "$";
  // In an ordered rule it is a lookahead, so it needs a bound.
  const std::string context = flags.leftmost_first ? random_bounded_pattern(random, features.patterns, flags)
                                                   : random_pattern(random, features.patterns, flags,
                                                                    static_cast<int>(random.below(2)));
  return flags.lex_syntax ? text + "/" + context : "(" + text + ")(?=" + context + ")";
}

/// The ways in which real grammars hand over.
std::string nullable_pattern(choices& random, oracle::flags flags) {
  if (flags.lex_syntax) return random.pick({"\"\"", "a*", "a*/b", "\"\"/[^a]", "b?/a+", "^a*$"});
  return random.pick({"", "a*", "(?=b)", "(?=[^a])", "a*(?=b+)", "(?!a)", R"(\n|\z)", "^", R"(\b)", R"(a?\Z)",
                      "(?<=a)", "(?<!b)a*+", "b|(?=a)", "(?!ab)", "|a", flags.leftmost_first ? "a*?" : "a?"});
}

std::string literal_text(choices& random, const grammar_features& features) {
  std::string text;
  for (std::size_t count = random.between(1, 4); count > 0; --count) {
    text += random.pick(
        {"a", "b", "a", "b", "A", "k", "*", " ", "\n", features.patterns.unicode ? "\xC3\xA9" : "\\"});
  }
  return text;
}

void add_modes(choices& random, oracle::grammar_rule& rule, std::size_t modes) {
  const auto any_mode = [&] { return random.below(modes); };
  switch (random.below(4)) {
    case 1: rule.in_all(); break;
    case 2: rule.in(any_mode()); break;
    case 3: rule.in(0, random.between(1, modes - 1)); break;
    default: break;
  }
  switch (random.below(6)) {
    case 3: rule.to(any_mode()); break;
    case 4: rule.push(any_mode()); break;
    case 5: rule.pop(); break;
    default: break;
  }
}

bool misplaces_long_lookahead(const oracle::grammar& grammar, const oracle::grammar_rule& rule) {
  const oracle::pattern parsed = grammar.pattern_of(rule);
  if (parsed.context && oracle::has_long_lookahead(*parsed.context)) return true;
  return (parsed.context || rule.is_shortest) && oracle::has_long_lookahead(parsed.body);
}

oracle::grammar_rule random_rule(choices& random, const oracle::grammar& grammar,
                                 const grammar_features& features) {
  using enum oracle::role;
  oracle::grammar_rule result = oracle::rule(static_cast<int>(grammar.rules.size()), "");
  result.is = random.pick({rule, rule, rule, rule, skip, invalid});
  if (features.literals && random.one_in(2)) result.is = literal;
  if (result.is == skip || result.is == invalid) result.kind = oracle::error_kind;
  result.ignores_case = features.modifiers && random.one_in(5);
  result.is_ordered = features.ordered_rules && !random.one_in(3);

  const oracle::flags flags = flags_for(grammar, result);
  grammar_features plain = features.without_long_lookahead();
  result.text = result.is == literal ? literal_text(random, features) : rule_pattern(random, features, flags);
  if (features.modifiers && random.one_in(3)) result.except(random_pattern(random, plain.patterns, flags, 1));
  if (features.modifiers && random.one_in(3)) result.shortest();
  if (features.modes > 1) add_modes(random, result, features.modes);
  if (features.empty_tokens && result.change != oracle::mode_change::none) {
    result.allow_empty();
    if (result.is != literal && random.one_in(2)) result.text = nullable_pattern(random, flags);
  }
  plain.context = plain.context && !flags.leftmost_first;
  if (misplaces_long_lookahead(grammar, result)) result.text = rule_pattern(random, plain, flags);
  return result;
}

/// One more rule, with hundreds of characters, anywhere among the others.
void add_chinese_rule(choices& random, oracle::grammar& grammar, const grammar_features& features) {
  const std::string words = any_of(chinese_words(random));
  const std::string other = "(" + random_pattern(random, features.patterns, flags_for(grammar), 0) + ")";
  std::string text = random.pick({words, words + "+", words + other, other + words});
  if (features.context && !grammar.lex_syntax && !grammar.leftmost_first)
    text = random.pick({words + "+(?=" + other + ")", other + "(?=" + words + "+)"});
  const auto place = static_cast<std::ptrdiff_t>(random.below(grammar.rules.size() + 1));
  grammar.rules.insert(grammar.rules.begin() + place, oracle::rule(98, text).in_all());
}

/// The grammar still runs on characters, but an error token is one byte, so tokens may start inside one.
void replace_utf8_by_flags(oracle::grammar& grammar) {
  grammar.utf8 = false;
  for (oracle::grammar_rule& each : grammar.rules) {
    if (each.is != oracle::role::literal) each.text.insert(0, "(?u)");
    if (each.exception) each.exception->insert(0, "(?u)");
  }
}

bool is_nullable(const oracle::grammar& grammar, const oracle::grammar_rule& rule) {
  return !oracle::nfa(grammar.pattern_of(rule).body).ends("", 0).empty();
}

}  // namespace

oracle::grammar tangled_grammar(choices& random) {
  grammar_features features{random_features(random),
                            random.one_in(3),
                            random.one_in(3),
                            random.one_in(4),
                            random.pick<std::size_t>({1, 1, 1, 2, 3}),
                            random.one_in(2)};
  oracle::grammar grammar;
  const oracle::flags options = random_options(random, features.patterns);
  grammar.ignore_case = options.ignore_case;
  grammar.utf8 = options.unicode;
  grammar.unicode_classes = options.unicode_classes;
  grammar.lex_syntax = random.one_in(6);
  if (options.leftmost_first) (random.one_in(2) ? grammar.leftmost_first : features.ordered_rules) = true;
  if (features.modes > 1) grammar.max_depth = random.pick<std::size_t>({64, 1, 2, 5});
  add_definitions(random, grammar, features.patterns);
  for (std::size_t count = random.between(1, 4) + features.modes - 1; count > 0; --count) {
    grammar.add(random_rule(random, grammar, features));
  }
  // A run after the others gives literals a rule to hide in, and windows a loop to find.
  if (random.one_in(3))
    grammar.add(oracle::rule(99, random.pick({"[ab]+", "[a-zA-Z]+", "[^\\n]+", "a[ab]*"})));
  if (!features.patterns.on_characters) return grammar;
  if (random.one_in(8)) add_chinese_rule(random, grammar, features.without_long_lookahead());
  if (!grammar.unicode_classes && !grammar.lex_syntax && random.one_in(4)) replace_utf8_by_flags(grammar);
  return grammar;
}

oracle::grammar flex_grammar(choices& random) {
  grammar_features features{random_features(random)};
  oracle::grammar grammar;
  grammar.lex_syntax = true;
  add_definitions(random, grammar, features.patterns);
  for (std::size_t count = random.between(1, 5); grammar.rules.size() < count;) {
    auto rule = oracle::rule(static_cast<int>(grammar.rules.size()),
                             rule_pattern(random, features, {.lex_syntax = true}));
    if (is_nullable(grammar, rule)) continue;  // flex would match it for ever.
    // Context of a fixed length is never dangerous.
    if (random.one_in(4)) rule.text += random.pick({"$", "/a", "/[ab]b", "/\"b \"", "/[^a]"});
    // Nor is any after a head of fixed length.
    if (!grammar.definitions.empty() && random.one_in(4)) rule.text = random.pick({"a/b{d}", "[ab]/b{d}a"});
    grammar.add(rule);
  }
  return grammar;
}

}  // namespace generate
