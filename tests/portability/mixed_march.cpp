// Compiled twice into one program: for a recent processor with RECENT_HALF defined, and for any x86-64.
//
// The linker keeps one copy of each inline function. If the halves shared a scanning function, the plain
// half could be given the recent half's copy, and would die on an old processor.
#include <string_view>

#include "check.hpp"
#include "sample.hpp"

namespace {

template <class Lexer>
bool scans_right(std::string_view text) {
  sample::digest pulled;
  sample::digest pushed;
  sample::digest parsed;
  for (auto token : Lexer::tokenize(text)) pulled(token);
  Lexer::for_each(text, [&](auto token) { pushed(token); });
  for (typename Lexer::cursor cursor{text}; !cursor.at_end();) parsed(cursor.next());
  return pulled.value == sample::expected && pushed.value == pulled.value && parsed.value == pulled.value;
}

bool this_half_works(std::string_view text) {
  const auto number = ctlex::regex<"[0-9]{4,}">::search(text);
  return scans_right<sample::lexer>(text) && scans_right<sample::compact_lexer>(text) && number &&
         number->text == "1000000";
}

}  // namespace

bool recent_half_works(std::string_view text);

#ifdef RECENT_HALF
bool recent_half_works(std::string_view text) { return this_half_works(text); }
#else
int main() {
  check(this_half_works(sample::text), "the plain half scans");
  if (__builtin_cpu_supports("avx2")) check(recent_half_works(sample::text), "the recent half scans");
}
#endif
