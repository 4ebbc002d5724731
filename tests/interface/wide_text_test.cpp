// UTF-16 and UTF-32, scanned in place.
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "support/catch.hpp"
#include "support/run_time.hpp"

namespace ctlex::test::wide_text {

constexpr auto rules = group(utf8, literal(0, "if"), literal(1, "если"), rule(2, R"(\p{L}+)"), skip(" +"),
                             literal(3, "(").push(1), literal(4, ")").in(1).pop(), rule(5, "[^)]+").in(1),
                             invalid("[0-9]+").label("a number"));
using lang = lexer<rules>;
using pair = regex<R"((?<key>\p{L}+)=(\d)?)", utf8>;

static_assert(std::is_same_v<decltype(lang::tokenize(u"a").front()), token<int, char16_t>>);
static_assert(std::is_same_v<decltype(pair::search(L"a")), std::optional<basic_match<wchar_t>>>);
static_assert(std::is_same_v<match, basic_match<char>>);
static_assert(lang::basic_cursor<char16_t>{u"если"}.next().kind == 1);
static_assert(pair::capture(u"é𠀀=1")->get<"key">() == u"é𠀀");

template <class Lexer>
concept takes_wide_text = requires { Lexer::tokenize(u"a"); };
static_assert(takes_wide_text<lang> && !takes_wide_text<lexer<"a">>);

// As Qt's QStringView does.
struct foreign_view {
  const char16_t* units;
  constexpr operator std::u16string_view() const { return units; }
};
static_assert(lang::tokenize(foreign_view{u"if"}).front().text == u"if");

// Each token as kind@offset+length.
std::string places(auto&& tokens) {
  std::string all;
  for (const auto [kind, text, offset] : tokens)
    all += std::to_string(kind) + "@" + std::to_string(offset) + "+" + std::to_string(text.size()) + " ";
  return all;
}

void check_lexer(const auto& lexer) {
  CHECK(places(lexer.tokenize(u"if если 𠀀é(€)")) == "0@0+2 1@3+4 2@8+3 3@11+1 5@12+1 4@13+1 ");
  CHECK(places(lexer.tokenize(u"a\xD840"
                              u"b\xDC00\xD840😀")) == "2@0+1 -1@1+1 2@2+1 -1@3+1 -1@4+1 -1@5+2 ");

  const std::vector<char32_t> units{U'𠀀', 0xD800, 0x110000, 0xFFFFFF61, U'i', U'f'};
  std::vector<token<int, char32_t>> pushed;
  lexer.for_each(units, [&pushed](auto each) { pushed.push_back(each); });
  CHECK(places(pushed) == "2@0+1 -1@1+1 -1@2+1 -1@3+1 0@4+2 ");

  CHECK(lexer.error_reason(lexer.tokenize(u"12").front()) == "a number");
  CHECK(lexer.error_token(u"ab", 3).is_error());
}

TEST_CASE("a lexer scans wide text") {
  check_lexer(lang{});
  check_lexer(dynamic_lexer{rules});
}

void check_cursor(auto in) {
  CHECK(in.peek(1).kind == 3);
  CHECK((in.next().text == u"été"));
  CHECK(in.accept(3).has_value());
  CHECK(in.mode() == 1);
  CHECK((in.rest() == u"if)"));
  CHECK(in.pop_mode());
  CHECK(in.at(0));
  in.seek(100);
  CHECK(in.at_end());
  CHECK(in.next().offset == 8);
}

TEST_CASE("a cursor on wide text") {
  const std::u16string text = u"été (if)";
  check_cursor(lang::basic_cursor<char16_t>{text});
  check_cursor(dynamic_lexer::basic_cursor<char16_t>{dynamic_lexer{rules}, text});
  CHECK(lang::basic_cursor<char16_t>{}.at_end());
}

void check_regex(const auto& pattern) {
  constexpr std::wstring_view text = L"1 Straße=2, é=";
  CHECK(pattern.matches(std::wstring(L"é=1")));
  CHECK_FALSE(pattern.prefix(text).has_value());
  CHECK((pattern.search(text) == basic_match<wchar_t>{L"Straße=2", 2}));
  CHECK(std::distance(pattern.find_all(text).begin(), pattern.find_all(text).end()) == 2);
  CHECK((pattern.split(text).front() == L"1 "));
}

TEST_CASE("a regex searches wide text") {
  const dynamic_regex dynamic{R"((?u)(?<key>\p{L}+)=(\d)?)"};
  check_regex(pair{});
  check_regex(dynamic);
  check_regex(dynamic_regex{R"((?u)\p{L}+=\d?)", {simulate_nfa}});

  constexpr std::u16string_view text = u"1 𠀀é=";
  const auto [key, digit] = pair::groups(text, *pair::search(text));
  CHECK((key == u"𠀀é"));
  CHECK(digit.data() == nullptr);
  CHECK((dynamic.groups(text, *dynamic.search(text)).get("key") == u"𠀀é"));
  CHECK((dynamic.capture(U"é=1")->get(2) == U"1"));
}

TEST_CASE("a block comment ends at its own pair, and not at units with the same low bytes") {
  using comments = lexer<utf8, R"(/\*([^*]|\*+[^*/])*\*+/)">;
  const std::u16string filler(40, u'x');
  const std::u16string text = u"/*" + filler + u"\u012A\u012F *\u802F" + filler + u"*/" + filler;
  CHECK(comments::tokenize(text).front().text.size() == text.size() - filler.size());
}

TEST_CASE("no match starts between two surrogates") {
  std::string offsets;
  for (const auto each : dynamic_regex{"(?<!𠀀)", {utf8}}.find_all(u"𠀀𠀀a"))
    offsets += std::to_string(each.offset);
  CHECK(offsets == "05");
}

TEST_CASE("without utf8, wide text is an error that names the option") {
  const dynamic_lexer bytes{"(?u)a"};
  const dynamic_lexer mixed{utf8, "(?-u:.)"};
  CHECK_THROWS_WITH(bytes.tokenize(u"a"), contains("ctlex::utf8"));
  CHECK_THROWS_WITH(mixed.for_each(u"a", [](auto) {}), contains("(?-u)"));
  CHECK_THROWS_AS((dynamic_lexer::basic_cursor<char16_t>{bytes, u"a"}), pattern_error);
  CHECK_THROWS_AS(dynamic_regex{"a"}.matches(L"a"), pattern_error);
}

}  // namespace ctlex::test::wide_text
