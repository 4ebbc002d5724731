// The default syntax against PCRE2 and RE2, on generated patterns. Where ctlex and a peer both take a
// pattern, they must read it alike and find the same groups, unless it has one of the differences that
// docs/syntax.md lists.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <re2/re2.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "compare/form_tally.hpp"
#include "compare/group_answers.hpp"
#include "compare/regexes.hpp"
#include "ctlex/dynamic.hpp"
#include "generate/inputs.hpp"
#include "generate/patterns.hpp"
#include "oracle/characters.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"
#include "support/text.hpp"

namespace ctlex::test::regex_peers {

/// Only `first_match` depends on whether the first or the longest alternative wins.
struct answer {
  bool matches;
  long first_start;                   // -1 if there is none
  oracle::group_spans groups{};       // if the whole text matches
  oracle::group_spans first_match{};  // from group 0 on, and only under leftmost_first
  friend bool operator==(const answer&, const answer&) = default;
};

struct example {
  std::string pattern;
  bool is_utf8;
  std::vector<std::string> texts;
  bool is_well_formed = false;  // so that the oracle can parse it
  bool has_unicode_classes = false;
  bool is_ordered = false;

  [[nodiscard]] oracle::flags flags() const {
    return {.unicode = is_utf8, .unicode_classes = has_unicode_classes, .leftmost_first = is_ordered};
  }

  [[nodiscard]] bool has(std::string_view form) const {
    return RE2::PartialMatch(pattern, RE2(std::string(form), RE2::Latin1));
  }
};

bool is_ascii(std::string_view text) { return regex<R"([\0-\x7F]*)">::matches(text); }

/// PCRE2_UCP does not follow UTS #18. Each row has some forms, and the generated characters on which they
/// differ.
bool differs_in_unicode_classes(const example& each, std::string_view text) {
  constexpr std::pair<const char*, std::u32string_view> rows[] = {
      {R"(\\[wWbB]|word:|[<>]:\])", U"\u0301\u203F\u200D²"},
      {"alpha:", U"\u2163\u2173"},
      {"alnum:", U"²"},
      {"upper:|lower:", U"\u2163\u2173ª"},
      {"punct:", U"$+<=>^`|~"},
      {"xdigit:", U"\u0663\uFF11\U0001D7D8\uFF21\uFF41"},
      {"graph:|print:", U"\uE000"}};
  const auto is_in_text = [&](char32_t value) {
    return text.find(oracle::encode(value)) != std::string_view::npos;
  };
  for (const auto& [forms, characters] : rows) {
    if (std::ranges::any_of(characters, is_in_text) && each.has(forms)) return true;
  }
  return each.has(R"(\(\?\w*i)") && each.has("upper:|lower:");
}

class pcre2_peer {
 public:
  explicit pcre2_peer(const example& each)
      : whole_(compile(each, PCRE2_ANCHORED | PCRE2_ENDANCHORED)), part_(compile(each, 0)) {}

  [[nodiscard]] bool takes_it() const { return part_ != nullptr; }

  /// Nothing if the text is not UTF-8, or takes too much backtracking.
  std::optional<answer> answer_for(const std::string& text) const {
    const int part = run(part_.get(), text);
    const oracle::group_spans first = part < 0 ? oracle::group_spans{} : groups_from(0);
    const int whole = run(whole_.get(), text);
    if (std::min(whole, part) < PCRE2_ERROR_NOMATCH) return std::nullopt;
    return answer{whole >= 0, part < 0 ? -1 : static_cast<long>(first[0]->offset),
                  whole < 0 ? oracle::group_spans{} : groups_from(1), first};
  }

  /// PCRE2 lets a repeat end with an empty round, so it may prefer another way to match.
  static bool has_other_preferences(const example& each) {
    return !each.is_well_formed || oracle::has_empty_loop(oracle::parse(each.pattern, each.flags()).body);
  }

  static bool is_known_to_differ(const example& each, std::string_view text) {
    if (each.has_unicode_classes && differs_in_unicode_classes(each, text)) return true;
    // In PCRE2 10.42, a POSIX class after a negated one in the same brackets loses the characters above FF.
    if (each.is_utf8 && each.has(R"((?s)(\\[DSW]|\[:\^).*\[:)") && !is_ascii(text)) return true;
    return (each.has(R"(\$)") && (text.ends_with('\n') || text.find("\r\n") != std::string_view::npos)) ||
           (each.has(R"(\(\?\w*m)") && each.has(R"(\^)") && text.ends_with('\n')) ||
           each.has(R"(\\v|[<>]:\]\].*[*?{])") ||
           (each.has(R"(\(\?\w*i)") && each.has(R"(\\[pP]|\[:\^(upper|lower))")) ||
           each.has(R"(\\[pP]\{\^?Han)");
  }

 private:
  using code = std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)>;

  static code compile(const example& each, unsigned options) {
    int error = 0;
    std::size_t offset = 0;
    // PCRE2 10.42 gets some optimisations wrong, as for \R*\s.
    options |= PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE | (each.is_utf8 ? PCRE2_UTF : 0) |
               (each.has_unicode_classes ? PCRE2_UCP : 0);
    return {pcre2_compile(reinterpret_cast<PCRE2_SPTR>(each.pattern.data()), each.pattern.size(), options,
                          &error, &offset, nullptr),
            pcre2_code_free};
  }

  int run(const pcre2_code* compiled, const std::string& text) const {
    return pcre2_match(compiled, reinterpret_cast<PCRE2_SPTR>(text.data()), text.size(), 0, 0, found_.get(),
                       nullptr);
  }

  /// Those of the last run.
  [[nodiscard]] oracle::group_spans groups_from(std::size_t group) const {
    const std::size_t* const bounds = pcre2_get_ovector_pointer(found_.get());
    std::uint32_t count = 0;
    pcre2_pattern_info(whole_.get(), PCRE2_INFO_CAPTURECOUNT, &count);
    oracle::group_spans groups;
    for (; group <= count; ++group) {
      const oracle::match span{bounds[2 * group], bounds[2 * group + 1] - bounds[2 * group]};
      groups.push_back(span.offset == PCRE2_UNSET ? std::nullopt : std::optional(span));
    }
    return groups;
  }

  code whole_;
  code part_;
  std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)> found_{
      pcre2_match_data_create(256, nullptr), pcre2_match_data_free};
};

class re2_peer {
 public:
  explicit re2_peer(const example& each)
      : compiled_(each.pattern, options_for(each)),
        is_utf8_(each.is_utf8),
        has_unicode_classes_(each.has_unicode_classes) {}

  [[nodiscard]] bool takes_it() const { return compiled_.ok() && !has_unicode_classes_; }

  std::optional<answer> answer_for(const std::string& text) const {
    if (is_utf8_ && !regex<"(?su).*">::matches(text)) return std::nullopt;
    const oracle::group_spans first = groups_of(text, RE2::UNANCHORED);
    const oracle::group_spans whole = groups_of(text, RE2::ANCHOR_BOTH);
    return answer{!whole.empty(),
                  first.empty() ? -1 : static_cast<long>(first[0]->offset),
                  {whole.begin() + (whole.empty() ? 0 : 1), whole.end()},
                  first};
  }

  static bool has_other_preferences(const example& /*each*/) { return false; }

  static bool is_known_to_differ(const example& each, std::string_view text) {
    return (each.has(R"(\$)") && text.find("\r\n") != std::string_view::npos) ||
           (each.has(R"(\\[sS])") && text.find('\v') != std::string_view::npos) ||
           (each.has(R"(\(\?\w*i|\\B)") && !is_ascii(text));
  }

 private:
  static RE2::Options options_for(const example& each) {
    RE2::Options options(each.is_utf8 ? RE2::DefaultOptions : RE2::Latin1);
    options.set_log_errors(false);
    return options;
  }

  /// From group 0 on. Empty if there is no match.
  [[nodiscard]] oracle::group_spans groups_of(const std::string& text, RE2::Anchor anchor) const {
    std::vector<re2::StringPiece> found(1 + static_cast<std::size_t>(compiled_.NumberOfCapturingGroups()));
    if (!compiled_.Match(text, 0, text.size(), anchor, found.data(), static_cast<int>(found.size())))
      return {};
    oracle::group_spans groups;
    for (const re2::StringPiece each : found) groups.push_back(span_in(text, {each.data(), each.size()}));
    return groups;
  }

  RE2 compiled_;
  bool is_utf8_;
  bool has_unicode_classes_;
};

answer our_answer(const dynamic_regex& ours, const std::string& text) {
  const auto found = ours.search(text);
  answer result{ours.matches(text), found ? static_cast<long>(found->offset) : -1};
  if (const auto groups = ours.capture(text)) result.groups = spans_of(ours, *groups, text);
  if (!found) return result;
  result.first_match = spans_of(ours, ours.groups(text, *found), text);
  result.first_match.insert(result.first_match.begin(), oracle::match{found->offset, found->text.size()});
  return result;
}

/// Returns whether both took the pattern.
template <class Peer>
bool compare(const example& each) {
  // To the peers, operators in classes and names in braces are text. Without (?u), a character outside ASCII
  // is one atom only here.
  if (each.has(R"((&&|--)(\[|\\[pP]))") || (!each.is_utf8 && each.has(R"([\x80-\xFF]|\\[pP])"))) return false;
  const Peer peer(each);
  if (!peer.takes_it()) return false;
  std::vector<dynamic_entry> options = options_for(each.flags());
  options.emplace_back(max_states(500));
  const auto ours = dynamic_regex::try_compile(each.pattern, options);
  if (!ours) return false;
  const bool has_other_preferences = Peer::has_other_preferences(each);
  for (const std::string& text : each.texts) {
    const std::optional<answer> expected = peer.answer_for(text);
    if (!expected) continue;
    answer actual = our_answer(*ours, text);
    if (has_other_preferences) actual.groups = expected->groups;
    if (has_other_preferences || !each.is_ordered) actual.first_match = expected->first_match;
    if (actual != *expected && !Peer::is_known_to_differ(each, text))
      FAIL('`' << printable(each.pattern) << (each.is_utf8 ? "` in UTF-8" : "`")
               << (each.has_unicode_classes ? " with unicode_classes" : "")
               << (each.is_ordered ? " with leftmost_first" : "") << " on `" << printable(text)
               << "`, groups " << describe(actual.groups) << " against " << describe(expected->groups)
               << ", first match " << describe(actual.first_match) << " against "
               << describe(expected->first_match));
  }
  return true;
}

/// The peers refuse a text that has any.
std::string without_ill_formed_bytes(std::string_view text) {
  std::string kept;
  for (; !text.empty(); text.remove_prefix(oracle::code_point_length(text))) {
    if (const auto found = oracle::decode(text)) kept += text.substr(0, found->length);
  }
  return kept;
}

/// A good pattern, with texts made of its matches.
example with_features(generate::choices& random, const generate::pattern_features& features, int depth) {
  const oracle::flags flags{.unicode = features.unicode,
                            .unicode_classes = features.on_characters && random.one_in(2),
                            .leftmost_first = random.one_in(2)};
  example made{random.one_in(2) ? generate::random_pattern(random, features, flags, depth)
                                : generate::random_pattern_with_groups(random, features, flags),
               flags.unicode,
               {},
               true,
               flags.unicode_classes,
               flags.leftmost_first};
  if (made.is_ordered && random.one_in(10)) made.pattern.insert(0, "(?U)");
  if (features.on_characters && random.one_in(8))
    made.pattern += "|" + generate::any_of(generate::chinese_words(random));
  for (int round = 0; round < 4; ++round) {
    const std::vector<std::string> texts = generate::regex_inputs(random, made.pattern, flags);
    for (std::size_t index = 0; index < 3; ++index)
      made.texts.push_back(made.is_utf8 ? without_ill_formed_bytes(texts[index]) : texts[index]);
  }
  return made;
}

example well_formed(generate::choices& random) {
  generate::pattern_features features = generate::random_features(random);
  features.long_lookahead = random.one_in(8);
  return with_features(random, features, 2);
}

/// Small, since a large pattern mostly has some spelling that PCRE2 lacks.
example looking_around(generate::choices& random) {
  generate::pattern_features features = generate::random_features(random);
  features.anchors = features.lookahead = features.possessive = true;
  features.long_lookahead = random.one_in(2);
  features.unicode = features.on_characters = !random.one_in(4);
  return with_features(random, features, 0);
}

/// Pieces of syntax in any order, which finds the forms that no one would think to write.
example jumbled(generate::choices& random) {
  static const std::vector<std::string> pieces = [] {
    constexpr std::string_view listed =
        R"~(a a b A 1 2 é - - ^ $ . | ( ) ) [ [ [^ ] ] ] { } , : = & # * + ? \ \\ {2} {1,2} {,2} {2,} {0} (?: (?i) (?s) (?m) )~"
        R"~((?x) (?xx) (?-i) (?i: (?#a) (?<n> (?P<m> (?! (?!a) (?= (?=a) (?<= (?<! (?<=a) (?<!é) *+ ++ ?+ )~"
        R"~(*? +? ?? (?U) (?!ab) (?=ab) [a-b] [:alpha:] [:^upper:] [[:digit:]] [[:<:]] [[:>:]] [. .] \Q \E )~"
        R"~(\d \D \w \W \s \S \h \H \v \R \N \b \B \A \z \Z \n \r \t \e \cA \c \0 \12 \141 \x61 \x{61} \xa0 \x85 \- \] \pL \p{Lu} \P{Han})~";
    std::vector<std::string> all{" ", " ", "\n"};
    for (const match each : regex<"[^ ]+">::find_all(listed)) all.emplace_back(each.text);
    return all;
  }();
  example made{"", random.one_in(2), {""}};
  made.has_unicode_classes = made.is_utf8 && random.one_in(3);
  made.is_ordered = random.one_in(2);
  for (std::size_t count = random.between(1, 7); count > 0; --count) made.pattern += random.among(pieces);
  for (int round = 0; round < 60; ++round) {
    std::string& text = made.texts.emplace_back();
    for (std::size_t count = random.between(1, 4); count > 0; --count) {
      text += random.one_in(2)
                  ? std::string(1, random.among(made.pattern))
                  : random.pick({"a", "a", "b", "A", "1", " ", "\n", "\r", "\v", "é", "É", "。", "\u00A0"});
    }
  }
  return made;
}

/// Returns the forms of the good patterns that both took.
template <class Peer>
form_tally compare_many(example (*invent)(generate::choices&), std::size_t count) {
  const auto all = seeds(count);
  std::size_t compared = 0;
  form_tally forms;
  for (const std::size_t seed : all) {
    CAPTURE(seed);
    generate::seeded_choices random(seed);
    const example each = invent(random);
    if (!compare<Peer>(each)) continue;
    ++compared;
    if (each.is_well_formed) forms.add({each.pattern, each.flags()});
  }
  CHECK(compared >= all.size() / 8);
  return forms;
}

TEST_CASE("patterns mean what they mean to PCRE2") {
  compare_many<pcre2_peer>(well_formed, 2000);
  compare_many<pcre2_peer>(jumbled, 20'000);
}

TEST_CASE("lookaround, possessive repeats and Unicode classes mean what they mean to PCRE2") {
  const std::string too_rare =
      compare_many<pcre2_peer>(looking_around, 1200).rarer_than(seeds(1200).size() / 200);
  INFO(too_rare);
  CHECK(too_rare.empty());
}

TEST_CASE("patterns mean what they mean to RE2") {
  compare_many<re2_peer>(well_formed, 2000);
  compare_many<re2_peer>(jumbled, 20'000);
}

}  // namespace ctlex::test::regex_peers
