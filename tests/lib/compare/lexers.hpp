// Compares a grammar's routes with the oracle. Neither Catch2 nor libFuzzer is assumed: a disagreement is
// thrown, with all that is needed to reproduce it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "compare/routes.hpp"
#include "generate/choices.hpp"
#include "generate/inputs.hpp"
#include "oracle/lexer.hpp"

namespace ctlex::test {

/// The grammar's entries, a line each, for a person to read.
std::string describe(const oracle::grammar& grammar);

class lexer_comparison {
 public:
  lexer_comparison(const oracle::grammar& grammar, routes ways, generate::choices& random);

  /// Scans the text by every route and instruction set. Streams are cut at random, and they and cursors get
  /// random calls. Wide routes get it in their own encodings.
  void on_text(std::string_view text);
  void on_random_text(std::size_t length) { on_text(inputs_(*random_, length)); }
  /// A few short random texts, each repeated, which makes long tokens and long rollbacks.
  void on_repetitive_text() { on_text(inputs_.repetitive(*random_)); }
  /// One random text, cut off at each of 70 short lengths and 70 that are enough for windows.
  void on_every_length();
  /// One random text moved along a byte at a time, so that each token meets each edge of a vector.
  void on_every_alignment();

 private:
  void compare_narrow(std::string_view text, const std::vector<oracle::token>& expected);
  void compare_wide(std::string_view text, const std::vector<oracle::token>& expected);
  void compare_scans(const std::vector<scan_route>& scans, std::string_view text,
                     const std::vector<oracle::token>& expected);
  void compare_streams(std::string_view text, const std::vector<oracle::token>& expected);
  void compare_orders(const stream_route& route, std::string_view text);
  void compare_refusals(const stream_route& route, std::string_view text);
  void compare_edits(std::string_view text);
  void compare_cursor(const cursor_route& route, std::string_view text, bool is_wide);
  void compare(const std::string& route, const token_log& log,
               const std::vector<oracle::token>& expected) const;
  [[noreturn]] void fail(const std::string& route, std::string_view text, const std::string& what) const;

  oracle::lexer oracle_;
  generate::input_generator inputs_;
  routes routes_;
  generate::choices* random_;
};

}  // namespace ctlex::test
