// Compiled twice into one program: for a recent processor with RECENT_HALF defined, and for any x86-64.
//
// The linker keeps one copy of each inline function. If the halves shared a scanning function, the plain
// half could be given the recent half's copy, and would die on an old processor. The halves also serve to
// mix levels of optimisation.
#include <string_view>

#include <ctlex/stream.hpp>

#include "check.hpp"
#include "sample.hpp"

namespace {

template <class Lexer>
bool scans_right(std::string_view text) {
  sample::digest pulled;
  sample::digest pushed;
  sample::digest parsed;
  sample::digest streamed;
  for (auto token : Lexer::tokenize(text)) pulled(token);
  Lexer::for_each(text, [&](auto token) { pushed(token); });
  for (typename Lexer::cursor cursor{text}; !cursor.at_end();) parsed(cursor.next());
  ctlex::stream<Lexer> stream;
  const auto add = [&](auto token) { streamed(token); };
  const char* const bytes = &text.front();
  stream.feed({bytes, 10}, add);
  stream.feed({bytes + 10, text.size() - 10}, add);
  stream.finish(add);
  return pulled.value == sample::expected && pushed.value == pulled.value && parsed.value == pulled.value &&
         streamed.value == pulled.value;
}

template <class Regex>
bool searches_right(std::string_view text) {
  int count = 0;
  for (auto match : Regex::find_all(text)) count += Regex::matches(match.text) ? 1 : 0;
  const auto first = Regex::search(text);
  for (auto piece : Regex::split(text)) count += Regex::capture(piece) ? 0 : 10;
  return count == 43 && first && Regex::groups(text, *first).template get<1>() == "1000" &&
         !Regex::prefix(text) && Regex::contains(text) && Regex::search(text, first->offset + 1);
}

template <class Set>
bool set_answers_right(std::string_view text) {
  const auto found = Set::search(text);
  return found.size() == 1 && found.contains(1) && *found.begin() == 1 && Set::matches(text).empty();
}

// Modes, anchors and trailing context bring in functions of their own.
bool scans_with_modes() {
  enum class mode { outer, inner };
  using lexer = ctlex::lexer<ctlex::literal('(', "(").in_all().push(mode::inner),
                             ctlex::literal(')', ")").in(mode::inner).pop(),
                             ctlex::rule('a', R"(\ba+(?=b+))").in_all(), ctlex::skip("b").in_all()>;
  lexer::cursor cursor{"(aab))"};
  cursor.push_mode(mode::inner);
  cursor.seek(1);
  return cursor.peek().text == "aa" && cursor.pop_mode() && cursor.next().kind == 'a';
}

bool this_half_works(std::string_view text) {
  return scans_right<sample::lexer>(text) && scans_right<sample::compact_lexer>(text) && scans_with_modes() &&
         sample::every_width_agrees() && searches_right<ctlex::regex<"([0-9]+)[0-9]{3}">>(text) &&
         searches_right<ctlex::regex<"([0-9]+)[0-9]{3}", ctlex::simulate_nfa>>(text) &&
         searches_right<
             ctlex::regex<"([0-9]+?)[0-9]{3}(?![0-9].)", ctlex::leftmost_first, ctlex::simulate_nfa>>(text) &&
         !ctlex::regex<"(?u)[a-z]+">::find_all(text).empty() &&
         set_answers_right<ctlex::regex_set<"until", "while">>(text) &&
         set_answers_right<ctlex::regex_set<"until", "while", ctlex::simulate_nfa>>(text);
}

}  // namespace

bool recent_half_works(std::string_view text);

#ifdef RECENT_HALF
bool recent_half_works(std::string_view text) { return this_half_works(text); }
#else
int main() {  // NOLINT(bugprone-exception-escape): an exception fails the check, as it should
  check(this_half_works(sample::long_text), "the plain half scans");
  if (__builtin_cpu_supports("avx2")) check(recent_half_works(sample::long_text), "the recent half scans");
}
#endif
