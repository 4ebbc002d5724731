// ctlex::regex, for the pattern BENCH_PATTERN.
#include <string_view>

#include "ctlex/ctlex.hpp"
#include "regex_routes.hpp"

namespace {

class ctlex_engine {
  using regex = ctlex::regex<BENCH_PATTERN>;

 public:
  explicit ctlex_engine(const char* /*pattern*/) {}

  static bool matches(std::string_view text) { return regex::matches(text); }

  static void find_all(std::string_view text, auto write) {
    for (auto match : regex::find_all(text)) write(match.offset, match.text.size());
  }
};

}  // namespace

BENCH_EXPORT_REGEX(ctlex)
