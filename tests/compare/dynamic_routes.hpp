// The routes of a grammar that is built at run time.
#pragma once

#include <optional>
#include <vector>

#include "compare/routes.hpp"
#include "ctlex/dynamic.hpp"
#include "oracle/grammar.hpp"

namespace ctlex::test {

/// The grammar as the library takes it. Rules that never win are allowed.
std::vector<dynamic_entry> entries_of(const oracle::grammar& grammar);

/// Nothing if the grammar is past a limit on size. Any other refusal is thrown.
std::optional<routes> dynamic_routes(const oracle::grammar& grammar);

}  // namespace ctlex::test
