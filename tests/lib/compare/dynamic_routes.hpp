// The routes of a grammar that is built at run time.
#pragma once

#include <optional>
#include <vector>

#include "compare/routes.hpp"
#include "ctlex/dynamic.hpp"
#include "ctlex/stream.hpp"
#include "oracle/grammar.hpp"

namespace ctlex::test {

using detail::dynamic_tables;

/// The public interface has no run-time stream.
struct dynamic_stream : detail::basic_stream<dynamic_tables> {
  detail::dynamic_ref lexer;

  dynamic_stream(const dynamic_tables& table, std::size_t limit)
      : basic_stream(table, limit), lexer(&table) {}

  void feed(std::string_view chunk, auto& consume) {
    basic_stream::feed({chunk.data(), chunk.size()}, lexer, consume);
  }
};

/// The grammar as the library takes it. Rules that never win are allowed.
std::vector<dynamic_entry> entries_of(const oracle::grammar& grammar);

/// Whether the lexer tells so many characters apart that it names each by two symbols.
bool has_symbol_pairs(const dynamic_lexer& lexer);

/// Nothing if the grammar is past a limit on size, or needs characters but has raw bytes. Any other refusal
/// is thrown.
std::optional<routes> dynamic_routes(const oracle::grammar& grammar);

}  // namespace ctlex::test
