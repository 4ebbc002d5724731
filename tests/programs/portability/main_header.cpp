// Uses each part of <ctlex/ctlex.hpp> once. It needs neither exceptions nor RTTI.
#include <cstddef>
#include <initializer_list>
#include <span>
#include <string_view>

#include <ctlex/ctlex.hpp>

#include "check.hpp"
#include "sample.hpp"

namespace {

static_assert(ctlex::expect_equivalent<"(a|b)*", "(a*b*)*">);
static_assert(ctlex::subset<"if|else", "[a-z]+"> && ctlex::disjoint<R"(\x80)", R"([\x00-\x7f])">);
static_assert(ctlex::is_finite<"a{1,5}"> && !ctlex::is_empty<"a">);
static_assert(*ctlex::counterexample<R"(a|\xff)", "a"> == "\xFF");
static_assert(ctlex::is_total<ctlex::lexer<"[a-z]+", "[^a-z]">>);
static_assert(ctlex::regex<"(a|b)*abb">::state_count() == 4);

template <class Tokens>
bool texts_are(const Tokens& tokens, std::initializer_list<std::string_view> texts) {
  const auto* wanted = texts.begin();
  for (auto token : tokens) {
    if (wanted == texts.end() || token.text != *wanted) return false;
    ++wanted;
  }
  return wanted == texts.end();
}

void check_scanners() {
  check(sample::every_route_agrees<sample::lexer>(), "the default scanner agrees with the compiler");
  check(sample::every_route_agrees<sample::compact_lexer>(), "the compact scanner agrees with the compiler");
  check(sample::compact_lexer::table_bytes() < sample::lexer::table_bytes(), "compact tables are smaller");

  const std::span<const std::byte> bytes = std::as_bytes(std::span<const char>("let \xE9+=1", 8));
  check(texts_are(sample::lexer::tokenize(bytes), {"let", "\xE9", "+=", "1"}), "bytes are scanned");
}

void check_modes_and_context() {
  enum class mode { code, comment };
  using nested =
      ctlex::lexer<ctlex::skip(" +"), ctlex::skip(R"(\(\*)").in_all().push(mode::comment),
                   ctlex::skip(R"(\*\))").in(mode::comment).pop(), ctlex::skip("(?s).").in(mode::comment),
                   ctlex::rule('#', "^#.*"), ctlex::rule('i', R"([0-9]+(?=\.\.))"),
                   ctlex::rule('r', R"([0-9]+\.?)"), ctlex::literal('.', "..")>;
  check(texts_are(nested::tokenize("# one\n(* a (* b *) c *) 1..2."), {"# one", "\n", "1", "..", "2."}),
        "modes, anchors and trailing context work");
}

void check_other_syntaxes() {
  using greek = ctlex::lexer<R"(\p{Greek}+)", "é", ctlex::utf8, ctlex::ignore_case>;
  check(texts_are(greek::tokenize("λόγοςÉ€"), {"λόγος", "É", "€"}), "UTF-8 is scanned by code point");
  check(sample::every_width_agrees(), "UTF-8, UTF-16 and wchar_t give the same tokens");
  check(ctlex::locate("a\nλx", 4).column == 2, "columns count code points");

  using pasted = ctlex::lexer<R"("a+"/b)", "[a-z]{-}[a]", ctlex::lex_syntax>;
  check(texts_are(pasted::tokenize("a+b"), {"a+", "b"}), "Lex's syntax is read");
}

// A grammar that draws a warning must still compile.
static_assert(ctlex::regex<"(?i)é">::group_count() == 0);

void check_regexes() {
  using word = ctlex::regex<R"(\bw[a-z]+)">;
  check(word::matches("word") && !word::prefix("sword"), "a regex matches");
  check(texts_are(word::find_all(sample::text), {"window", "while", "whiles", "with", "while", "while"}),
        "a regex finds every match");

  const auto found = ctlex::regex<"(a|b)*a(a|b){2}", ctlex::simulate_nfa>::search("-babbb");
  check(found && found->text == "babb", "the NFA simulation finds the leftmost longest match");

  using tag = ctlex::regex<"<.+?>(?!<b)", ctlex::leftmost_first>;
  check(tag::contains("<a>") && texts_are(tag::find_all("<i><a><b><c>", 3), {"<a><b>", "<c>"}),
        "a lazy repeat ends where its lookahead first holds");

  using routes = ctlex::regex_set<"/users/[0-9]+", "/users/.*", "/about">;
  check(routes::matches("/users/7").size() == 2 && routes::search("GET /about").contains(2), "a set answers");
}

}  // namespace

int main() {
  check_scanners();
  check_modes_and_context();
  check_other_syntaxes();
  check_regexes();
}
