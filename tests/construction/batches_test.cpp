// find_all on long texts with many short matches, where batches take over, against `compact`, which has none.
#include <cstddef>
#include <string>
#include <vector>

#include "compare/regexes.hpp"
#include "generate/inputs.hpp"
#include "generate/patterns.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"
#include "support/text.hpp"

namespace ctlex::test::batches {

template <class Char>
std::vector<oracle::match> all_matches(const auto& pattern, std::string_view source) {
  const encoded_text<Char> text(source);
  std::vector<oracle::match> all;
  for (const auto each : pattern.find_all(text.view())) all.push_back(text.place_of(each));
  return all;
}

// Returns whether batches gave any of the matches.
bool check(const std::string& pattern, std::vector<dynamic_entry> options, const std::string& text,
           bool takes_wide_text = false) {
  options.emplace_back(max_states(500));
  const auto fast = dynamic_regex::try_compile(pattern, options);
  if (!fast) return false;
  options.emplace_back(compact);
  const dynamic_regex plain{pattern, options};
  INFO("pattern " << printable(pattern) << " on " << printable(text));
  const std::size_t before = detail::work_done.by_batches;
  REQUIRE(all_matches<char>(*fast, text) == all_matches<char>(plain, text));
  if (takes_wide_text) {
    const std::string wide = with_plain_faults(text);
    REQUIRE(all_matches<char16_t>(*fast, wide) == all_matches<char16_t>(plain, wide));
  }
  return detail::work_done.by_batches > before;
}

std::string shuffled(generate::choices& random, const std::vector<std::string>& pieces) {
  std::string text;
  for (int count = 0; count < 2000 && text.size() < 1500; ++count) text += random.among(pieces).substr(0, 12);
  return text;
}

TEST_CASE("batches agree on every small pattern") {
  generate::seeded_choices random(1);
  const std::string text = shuffled(random, {"a", "a", "b", "-", "\r", "\n", "\r\n"});
  const auto patterns =
      generate::all_patterns({"a", "[ab]", ".", R"(\b)", "(?m:$)", "(?<!a)", "(?!ab)", "b{3}"}, 3);
  std::size_t batched = 0;
  for (const std::string& pattern : patterns) {
    for (const std::string& whole : {pattern, "a" + pattern + "b|[ab]", "(" + pattern + ")+-|."})
      batched += check(whole, {}, text) && check(whole, {leftmost_first}, text) ? 1U : 0U;
  }
  CHECK(batched >= patterns.size());
}

TEST_CASE("batches agree on random patterns") {
  const auto all = seeds(1000);
  std::size_t batched = 0;
  for (const std::size_t seed : all) {
    CAPTURE(seed);
    generate::seeded_choices random(seed);
    const generate::regex_case made = generate::random_regex(random, /*needs_groups=*/false);
    const std::string text = shuffled(random, generate::regex_inputs(random, made.pattern, made.flags));
    const bool is_on_characters = oracle::parse(made.pattern, made.flags).use.runs_on_characters();
    batched += check(made.pattern, options_for(made.flags), text, is_on_characters) ? 1U : 0U;
  }
  CHECK(batched >= all.size() / 10);
}

TEST_CASE("a template's batches take rollbacks of several runs, and a copied iterator goes on alike") {
  using pieces = regex<R"( ?\p{L}+|\s*\n|\s+(?!\S)|(?s:.))", leftmost_first, unicode_classes>;
  const std::string text = repeated("один two,\n\n    三 ", 200);
  const std::size_t before = detail::work_done.by_batches;
  const auto all = all_matches<char>(pieces{}, text);
  CHECK(detail::work_done.by_batches - before > all.size() * 9 / 10);
  const dynamic_regex plain{R"( ?\p{L}+|\s*\n|\s+(?!\S)|(?s:.))", {leftmost_first, unicode_classes, compact}};
  CHECK(all == all_matches<char>(plain, text));
  auto copy = pieces::find_all(text).begin();
  std::size_t index = 0;
  for (auto at = copy; index + 1 < all.size(); ++at, ++index) {
    copy = at;
    REQUIRE((++copy)->offset == all[index + 1].offset);
  }
}

}  // namespace ctlex::test::batches
