// Counts the compared cases that use each of the rarer forms, so that a test can show that it reached them.
#pragma once

#include <cstddef>
#include <map>
#include <string>

#include "generate/patterns.hpp"
#include "oracle/grammar.hpp"

namespace ctlex::test {

class form_tally {
 public:
  void add(const generate::regex_case& compared);
  void add(const oracle::grammar& compared);

  /// The forms that fewer than `least` cases had, with their counts. Empty if there are none.
  [[nodiscard]] std::string rarer_than(std::size_t least) const;

 private:
  void add(const std::string& patterns, oracle::character_use use, bool has_unicode_classes);
  void add(const oracle::pattern& parsed, bool on_characters);
  void count(const std::string& form, bool is_used) { counts_[form] += is_used ? 1 : 0; }

  std::map<std::string, std::size_t> counts_;
};

}  // namespace ctlex::test
