// The fuzzer's bytes choose a grammar and its inputs, which are scanned by every route, in every encoding
// that it takes, and by the oracle.
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "compare/dynamic_routes.hpp"
#include "compare/lexers.hpp"
#include "generate/grammars.hpp"

// A disagreement is an exception that nothing catches, which libFuzzer reports as a crash.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  generate::recorded_choices recorded(bytes);
  generate::seeded_choices seeded(recorded.below(256));
  const auto invent = recorded.pick({generate::tangled_grammar, generate::lexer_shaped_grammar});
  const oracle::grammar grammar = invent(recorded);
  auto ways = ctlex::test::dynamic_routes(grammar);
  if (!ways) return 0;

  // The bytes that are left are an input themselves, so that the fuzzer can edit one directly.
  ctlex::test::lexer_comparison comparison(grammar, std::move(*ways), seeded);
  comparison.on_text(recorded.rest().substr(0, 300));
  comparison.on_random_text(seeded.below(400));
  return 0;
}
