// Random grammars of two families.
#pragma once

#include "generate/choices.hpp"
#include "oracle/grammar.hpp"

namespace generate {

/// A few random patterns over a few letters, with every feature in combination. The rules overlap heavily.
oracle::grammar tangled_grammar(choices& random);

/// The lexer of an imaginary language, which suits windows or nearly does.
oracle::grammar lexer_shaped_grammar(choices& random);

/// A grammar in Lex's syntax that flex reads in the same way: no empty matches, no dangerous context.
oracle::grammar flex_grammar(choices& random);

}  // namespace generate
