#include "generate/inputs.hpp"

#include <string_view>
#include <utility>

#include "oracle/lexer.hpp"
#include "oracle/properties.hpp"

namespace generate {
namespace {

using namespace std::string_view_literals;

/// The characters that mean something to many grammars. In a wide class they must come up often.
constexpr std::string_view notable_bytes = "ab aeb z0_\n\n\r\"\"'`\\\\*/(A-\0\x80\xFF"sv;

/// The same outside ASCII. A wide unit's low byte may look like a letter, a quote, a line's end or a null.
constexpr std::u32string_view notable_characters =
    U"éé€σ\u0100\u8000\uFF41\U00010061\u4E00\u4E0A\u4E22\u4E5C\U00010400";

char32_t random_character(choices& random) {
  return random.one_in(2) ? random.among(oracle::known_characters()).first : random.among(notable_characters);
}

/// Appends a random text that the expression matches, anchors aside.
class sampler {
 public:
  sampler(choices& random, std::string& text)
      : random_(&random), text_(&text), soft_end_(text.size() + 200) {}

  void sample(const oracle::expression& tree) {
    switch (tree.shape) {
      case oracle::expression::form::anchor:
        // What a lookbehind looks for would seldom come by chance. This is no match, but may hold one.
        if (tree.place >= oracle::anchor::ahead && random_->one_in(3)) member(tree.characters);
        break;
      case oracle::expression::form::lookahead:
        if (random_->one_in(tree.place == oracle::anchor::ahead ? 2 : 3)) sample(tree.parts[0]);
        break;
      case oracle::expression::form::characters: member(tree.characters); break;
      case oracle::expression::form::choice: sample(random_->among(tree.parts)); break;
      case oracle::expression::form::repeat: repeat(tree); break;
      case oracle::expression::form::sequence:
        for (const oracle::expression& part : tree.parts) sample(part);
        break;
    }
  }

 private:
  void repeat(const oracle::expression& tree) {
    std::size_t extra = random_->below(random_->pick<std::size_t>({2, 2, 4, 4, 8, 8, 20}));
    // One long run for each token, or nested repeats would never finish.
    if (random_->one_in(40) && !std::exchange(had_long_run_, true)) extra = random_->below(150);
    for (std::size_t count = 0; count < tree.most; ++count) {
      if (count >= tree.least && (count >= tree.least + extra || text_->size() > soft_end_)) return;
      sample(tree.parts[0]);
    }
  }

  void member(const oracle::character_set& set) {
    if (set.ranges.empty()) return;
    char32_t value = static_cast<unsigned char>(random_->among(notable_bytes));
    if (set.unicode && random_->one_in(4)) value = random_character(*random_);
    if (!set.contains(value) || random_->one_in(4)) {
      const auto [first, last] = random_->among(set.ranges);
      value = random_->pick({first, last, static_cast<char32_t>(random_->between(first, last))});
    }
    if (set.unicode) {
      *text_ += oracle::encode(value);
    } else {
      *text_ += static_cast<char>(value);
    }
  }

  choices* random_;
  std::string* text_;
  std::size_t soft_end_;
  bool had_long_run_ = false;
};

/// Makes a near miss of the token that runs from `start` to the text's end.
void damage(choices& random, std::string& text, std::size_t start) {
  if (start == text.size()) text += 'a';
  const std::size_t place = random.between(start, text.size() - 1);
  switch (random.below(8)) {
    case 0: text.pop_back(); break;
    case 1: text.resize(place); break;
    case 2: text[place] = static_cast<char>(text[place] ^ random.pick({0x20, 0x20, 0x80, 0x01})); break;
    case 3: text[place] = random.among(notable_bytes); break;
    case 4: text += random.among(notable_bytes); break;
    case 5: text.insert(place, 1, static_cast<char>(random.below(256))); break;
    case 6:
      text.insert(random.one_in(2) ? place : text.size(), oracle::encode(random_character(random)));
      break;
    default:
      // Line ends, the Kelvin sign, and then overlong, surrogate, too large and truncated UTF-8.
      text.insert(place, random.pick({"\r\n", "\n", "\xE2\x84\xAA", "\xC0\x80", "\xED\xA0\x80",
                                      "\xF4\x90\x80\x80", "\xE2\x82"}));
  }
}

input_generator inputs_for(const std::vector<std::string>& patterns, oracle::flags flags) {
  oracle::grammar grammar;
  grammar.ignore_case = flags.ignore_case;
  grammar.utf8 = flags.unicode;
  grammar.unicode_classes = flags.unicode_classes;
  for (const std::string& each : patterns) grammar.add(oracle::rule(0, each));
  return input_generator(std::move(grammar));
}

std::vector<std::string> texts_of_several_shapes(choices& random, const input_generator& inputs) {
  std::vector<std::string> texts;
  for (const std::size_t longest : {4U, 8U, 30U, 100U})
    texts.push_back(inputs(random, random.below(longest)));
  // A long stretch that few patterns can start in, for the search to skip by vector.
  const char* const filler = random.pick({"~", "~", "~", "\u2861"});
  std::string stretch;
  for (std::size_t count = random.below(150); count > 0; --count) stretch += filler;
  texts.push_back(inputs.fit_for_oracle(texts[1] + stretch + texts[2]));
  texts.push_back(inputs.repetitive(random));
  return texts;
}

}  // namespace

input_generator::input_generator(oracle::grammar grammar)
    : grammar_(std::move(grammar)),
      use_(grammar_.use()),
      matches_space_(oracle::lexer(grammar_).longest_match("  ", 0, 0).winner != nullptr) {
  for (const oracle::grammar_rule& rule : grammar_.rules) patterns_.push_back(grammar_.pattern_of(rule));
}

std::size_t input_generator::next_rule(choices& random, const std::vector<std::size_t>& favourites,
                                       int mode) const {
  std::size_t index = random.among(favourites);
  if (random.one_in(2)) index = random.below(patterns_.size());
  for (int tries = 0; tries < 8 && !grammar_.rules[index].is_active_in(mode); ++tries)
    index = random.below(patterns_.size());
  return index;
}

std::string input_generator::operator()(choices& random, std::size_t length) const {
  const auto odds_of_damage = random.pick<std::size_t>({1'000'000, 60, 12, 3});
  const auto odds_of_space = matches_space_ ? random.pick<std::size_t>({1'000'000, 4, 2, 1}) : 30;
  // Real text repeats a few kinds of token. An even mixture would never fill a window with one kind.
  std::vector<std::size_t> favourites(random.between(1, 4));
  for (std::size_t& index : favourites) index = random.below(patterns_.size());

  oracle::mode_stack modes{grammar_.max_depth};
  std::string text;
  while (text.size() < length) {
    const std::size_t start = text.size();
    const std::size_t index = next_rule(random, favourites, modes.current);
    sampler writer(random, text);
    writer.sample(patterns_[index].body);
    if (const auto& context = patterns_[index].context) writer.sample(*context);
    modes.follow(grammar_.rules[index]);
    if (random.one_in(odds_of_damage)) damage(random, text, start);
    if (text.size() == start || random.one_in(odds_of_space)) text += random.pick({' ', ' ', ' ', '\n'});
  }
  text.resize(length);
  return fit_for_oracle(text);
}

std::string input_generator::fit_for_oracle(std::string_view text) const {
  return use_.has_large_class ? oracle::with_known_characters(text) : std::string(text);
}

std::string input_generator::repetitive(choices& random) const {
  std::string text;
  for (std::size_t parts = random.between(1, 3); parts > 0; --parts) {
    const std::string period = (*this)(random, random.between(1, 4));
    for (std::size_t count = random.below(60); count > 0; --count) text += period;
    text += (*this)(random, random.below(4));
  }
  return fit_for_oracle(text);
}

std::vector<std::string> regex_inputs(choices& random, const std::string& pattern, oracle::flags flags) {
  return texts_of_several_shapes(random, inputs_for({pattern}, flags));
}

std::vector<std::string> set_inputs(choices& random, const std::vector<std::string>& patterns,
                                    oracle::flags flags) {
  const input_generator inputs = inputs_for(patterns, flags);
  std::vector<std::string> texts = texts_of_several_shapes(random, inputs);
  for (const std::string& pattern : patterns) {
    std::string text;
    sampler(random, text).sample(oracle::parse(pattern, flags).body);
    texts.push_back(inputs.fit_for_oracle(text));
  }
  return texts;
}

std::vector<std::string> short_regex_inputs(choices& random, const std::string& pattern,
                                            oracle::flags initial) {
  std::vector<std::string> texts = regex_inputs(random, pattern, initial);
  for (std::string& text : texts) text.resize(std::min<std::size_t>(text.size(), 40));
  return texts;
}

}  // namespace generate
