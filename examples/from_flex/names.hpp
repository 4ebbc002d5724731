// What the header calls its namespace, the modes and the kinds.
#pragma once

#include <algorithm>
#include <cstddef>
#include <ctlex/ctlex.hpp>
#include <string>
#include <vector>

#include "cpp_text.hpp"
#include "spec.hpp"
#include "translation.hpp"

namespace from_flex {

/// scan_l, for scan.l.
inline std::string namespace_for(const std::string& file) {
  std::string name;
  for (const ctlex::match word : ctlex::regex<"[A-Za-z][A-Za-z0-9]*">::find_all(file))
    name.append(name.empty() ? "" : "_").append(word.text);
  return name.find('_') == std::string::npos || is_taken(name) ? "flex_" + name : name;
}

struct names {
  std::vector<std::string> modes;
  std::vector<std::string> kinds;  ///< By rule.

  names(const spec& source, const translation& translated) {
    for (const start_condition& each : source.conditions) {
      std::string name(each.name);
      std::replace(name.begin(), name.end(), '-', '_');
      while (is_taken(name) || std::find(modes.begin(), modes.end(), name) != modes.end() ||
             (name != each.name && source.find_condition(name) < source.conditions.size()))
        name += '_';
      modes.push_back(name);
    }
    ctlex::locator places(source.text);
    for (const translated_rule& each : translated.rules) {
      kinds.push_back(each.is_default
                          ? "unmatched"
                          : "line_" +
                                std::to_string(places.locate(source.offset_of(each.source->pattern)).line));
    }
  }

  /// Such as `.push(mode::STRING)`.
  [[nodiscard]] std::string modifier_for(const mode_change& change) const {
    if (change.modifier == "pop") return ".pop()";
    return '.' + std::string(change.modifier) + "(mode::" + modes[change.target] + ')';
  }
};

}  // namespace from_flex
