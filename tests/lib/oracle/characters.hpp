// The oracle's idea of a character: UTF-8, sets of characters, and case.
//
// The oracle is a slow and plain second implementation of the documented behaviour. It includes nothing from
// the library, so that the two cannot share a mistake.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oracle {

inline constexpr char32_t last_byte = 0xFF;
inline constexpr char32_t last_code_point = 0x10FFFF;

struct character {
  char32_t value;
  std::size_t length;
};

std::string encode(char32_t code_point);

/// The well-formed code point at the start of `text`, if there is one.
std::optional<character> decode(std::string_view text);

/// The length of the code point at the start of `text`, or 1 where there is none.
std::size_t code_point_length(std::string_view text);

/// Whether `at` lies between two bytes of a well-formed code point.
bool is_inside_character(std::string_view text, std::size_t at);

struct range {
  char32_t first;
  char32_t last;
};

/// A set of bytes, or of code points that stand for their UTF-8. Ranges may overlap and come in any order.
struct character_set {
  bool unicode = false;
  std::vector<range> ranges{};

  [[nodiscard]] bool contains(char32_t value) const;
  /// The length of the member at the start of `text`, or 0 where there is none.
  [[nodiscard]] std::size_t match(std::string_view text) const;
  /// The same for the member at its end.
  [[nodiscard]] std::size_t match_last(std::string_view text) const;
  [[nodiscard]] bool is_ascii() const;
  void add(const character_set& other);
};

character_set complement(const character_set& set);
character_set without(const character_set& set, const character_set& removed);

/// Adds the other case of each ASCII letter.
character_set fold_ascii(const character_set& set);

/// Simple case folding, for ASCII and the few other letters that the generators use.
character_set fold_unicode(const character_set& set);

/// Each pair of characters is a range.
std::vector<range> ranges_between(std::u32string_view bounds);

/// A POSIX class such as "alpha", or one of the few Unicode properties that are short enough to write out.
std::vector<range> named_ranges(std::string_view name);

}  // namespace oracle
