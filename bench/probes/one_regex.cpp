// A file that matches and searches with one regex.
#include <string_view>

#include "ctlex/ctlex.hpp"

using pattern = ctlex::regex<BENCH_PATTERN>;

bool matches(std::string_view text) { return pattern::matches(text); }
bool has_match(std::string_view text) { return pattern::search(text).has_value(); }
