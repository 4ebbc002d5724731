// The library as the module `ctlex`. It exports the public names of all the headers, but no macros.
//
// The headers are included before the module begins, so their names are the same entities in a file that
// imports them and in one that includes them. A program may do both.
module;

#define CTLEX_IN_MODULE
#include "ctlex/ctlex.hpp"
#include "ctlex/dynamic.hpp"
#include "ctlex/explain.hpp"
#include "ctlex/io.hpp"
#include "ctlex/parsing.hpp"
#include "ctlex/replace.hpp"
#include "ctlex/stream.hpp"

export module ctlex;

// NOLINTBEGIN(misc-unused-using-decls)
export namespace ctlex {

// Entries and options.
using ctlex::allow_unreachable;
using ctlex::c_string;
using ctlex::compact;
using ctlex::define;
using ctlex::fixed_string;
using ctlex::glob_syntax;
using ctlex::group;
using ctlex::ignore_case;
using ctlex::invalid;
using ctlex::leftmost_first;
using ctlex::lex_syntax;
using ctlex::literal;
using ctlex::max_depth;
using ctlex::max_states;
using ctlex::on_end;
using ctlex::on_error;
using ctlex::rule;
using ctlex::simulate_nfa;
using ctlex::skip;
using ctlex::unicode_classes;
using ctlex::utf8;

// Scanning.
using ctlex::basic_match;
using ctlex::column_unit;
using ctlex::error;
using ctlex::lexer;
using ctlex::line_ends;
using ctlex::locate;
using ctlex::location;
using ctlex::locator;
using ctlex::match;
using ctlex::read_file;
using ctlex::regex;
using ctlex::regex_set;
using ctlex::replace;
using ctlex::stream;
using ctlex::token;

// Assertions.
using ctlex::counterexample;
using ctlex::disjoint;
using ctlex::equivalent;
using ctlex::expect_disjoint;
using ctlex::expect_equivalent;
using ctlex::expect_pairwise_disjoint;
using ctlex::expect_subset;
using ctlex::is_empty;
using ctlex::is_finite;
using ctlex::is_total;
using ctlex::pairwise_disjoint;
using ctlex::subset;

// For parsers.
using ctlex::expect;
using ctlex::report;
using ctlex::syntax_error;
using ctlex::to_number;
using ctlex::unescape;

// Run-time patterns, and looking inside.
using ctlex::dynamic_counterexample;
using ctlex::dynamic_entry;
using ctlex::dynamic_lexer;
using ctlex::dynamic_regex;
using ctlex::dynamic_regex_set;
using ctlex::explain;
using ctlex::pattern_error;
using ctlex::to_dot;
using ctlex::to_pattern;

}  // namespace ctlex
// NOLINTEND(misc-unused-using-decls)
