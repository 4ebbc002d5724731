// Lookahead, lookbehind and possessive repeats. Only lookahead takes a tree that is not a choice of sets.
#pragma once

#include <cstddef>

#include "oracle/parse.hpp"

namespace oracle {

/// Whether the character on one side is in a set of the tree, or is in none.
expression look(anchor test, const expression& tree);

/// (?=tree).
expression lookahead(const expression& tree);

/// (?!tree). By itself, a set of code points with all those outside ASCII, or none, sees only the next byte.
expression negative_lookahead(const expression& tree);

expression possessive_repeat(const expression& tree, std::size_t least, std::size_t most);

}  // namespace oracle
