// What a random case may use, and the parts of one that are not drawn at random.
#include "generate/patterns.hpp"

namespace generate {

pattern_features random_features(choices& random) {
  return {.anchors = random.one_in(3),
          .lookahead = random.one_in(2),
          .possessive = random.one_in(4),
          .flag_groups = random.one_in(3),
          .unicode = random.one_in(3),
          .letters = random.pick<std::size_t>({2, 3, 4, 6, 10, all_letters})};
}

oracle::flags random_options(choices& random, pattern_features& features) {
  oracle::flags flags{.ignore_case = random.one_in(8), .unicode = features.unicode && !random.one_in(3)};
  // The others mix characters with raw bytes more freely.
  features.on_characters = flags.unicode && !random.one_in(6);
  flags.unicode_classes = features.on_characters && random.one_in(3);
  if (features.on_characters && random.one_in(3)) features.anchors = features.lookahead = true;
  flags.leftmost_first = random.one_in(3);
  features.long_lookahead = random.one_in(4);
  return flags;
}

std::vector<std::string> chinese_words(choices& random) {
  std::vector<std::string> words(random.pick<std::size_t>({75, 75, random.between(56, 66), 140}));
  char32_t next = 0x4E00;
  for (std::string& word : words) {
    word = oracle::encode(next) + oracle::encode(next + 1);
    next += 2;
  }
  return words;
}

std::string any_of(const std::vector<std::string>& patterns) {
  std::string text;
  for (const std::string& each : patterns) text.append(text.empty() ? "(?:" : "|").append(each);
  return text + ")";
}

regex_case random_regex(choices& random, bool needs_groups) {
  pattern_features features = random_features(random);
  oracle::flags flags = random_options(random, features);
  std::string pattern = needs_groups ? random_pattern_with_groups(random, features, flags)
                                     : random_pattern(random, features, flags, 2);
  if (features.on_characters && random.one_in(6)) {
    const std::string words = any_of(chinese_words(random));
    pattern = random.pick({words + "|", "(" + words + ")?", words + "*"}) + pattern;
  }
  if (features.on_characters && !flags.unicode_classes && random.one_in(4)) {
    pattern.insert(0, "(?u)");
    flags.unicode = false;
  }
  return {pattern, flags};
}

set_case random_set(choices& random) {
  pattern_features features = random_features(random);
  set_case made{{}, random_options(random, features)};
  for (auto count = random.pick<std::size_t>({1, 2, 2, 3, 3, 5, 9}); count > 0; --count) {
    const bool is_repeated = !made.patterns.empty() && random.one_in(10);
    made.patterns.push_back(is_repeated
                                ? random.among(made.patterns)
                                : random_pattern(random, features, made.flags, random.one_in(3) ? 1 : 0));
  }
  if (features.on_characters && random.one_in(8)) made.patterns.push_back(any_of(chinese_words(random)));
  return made;
}

}  // namespace generate
