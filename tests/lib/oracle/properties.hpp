// The large classes of Unicode, such as \p{L} and its \w, for a sample of old characters of every sort.
//
// Whole tables would be the library's own, and change with each version of Unicode. So the oracle is right
// about these classes only on a text whose characters it knows.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/characters.hpp"

namespace oracle {

/// The known members of a large property such as "L" or "Greek". Nothing for any other name.
std::optional<std::vector<range>> known_members(std::string_view property);

/// The known members of a POSIX class or of "word", as UTS #18, annex C defines them.
std::vector<range> known_members_of_class(std::string_view name);

/// The characters outside ASCII that the oracle knows.
const std::vector<range>& known_characters();

/// Replaces each unknown character by a known one of the same length. Ill-formed bytes stay.
std::string with_known_characters(std::string_view text);

}  // namespace oracle
