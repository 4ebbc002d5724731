// UTF-8, one code point at a time.
#pragma once

#include <cstddef>

#include "ctlex/detail/base/config.hpp"

namespace ctlex::detail {

inline constexpr int max_code_point = 0x10FFFF;
inline constexpr int first_surrogate = 0xD800;
inline constexpr int first_low_surrogate = 0xDC00;
inline constexpr int last_surrogate = 0xDFFF;

struct decoded {
  int code_point;  // -1 where the text is ill-formed
  int length;      // 1 where the text is ill-formed
};

inline constexpr decoded ill_formed{-1, 1};

CTLEX_INLINE constexpr bool is_scalar_value(int code_point) {
  return code_point >= 0 && code_point <= max_code_point &&
         (code_point < first_surrogate || code_point > last_surrogate);
}

CTLEX_INLINE constexpr int utf8_length(int code_point) {
  return code_point < 0x80 ? 1 : code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
}

// The length of the sequence that a byte announces; 1 if it can start none.
CTLEX_INLINE constexpr int announced_length(unsigned char lead) {
  return lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
}

CTLEX_INLINE constexpr bool is_continuation(char byte) { return (byte & 0xC0) == 0x80; }

// Decodes the first code point of a non-empty text. Overlong forms, surrogates and truncated sequences are
// ill-formed. Each length has a branch of its own, so that the next character need not wait for this one.
CTLEX_INLINE constexpr decoded decode(const char* text, std::size_t size) {
  const int lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  if (size < 2) return ill_formed;
  const int second = static_cast<unsigned char>(text[1]) ^ 0x80;  // below 64 for a continuation byte
  if (lead < 0xE0) return lead < 0xC2 || second >= 64 ? ill_formed : decoded{(lead & 0x1F) << 6 | second, 2};
  if (size < 3) return ill_formed;
  const int third = static_cast<unsigned char>(text[2]) ^ 0x80;
  const int start = (lead & 0x1F) << 12 | second << 6 | third;
  if ((second | third) >= 64) return ill_formed;
  if (lead < 0xF0) return start < 0x800 || !is_scalar_value(start) ? ill_formed : decoded{start, 3};
  if (size < 4 || !is_continuation(text[3])) return ill_formed;
  const int code_point = (start & 0xFFFF) << 6 | (text[3] & 0x3F);
  return code_point < 0x10000 || code_point > max_code_point ? ill_formed : decoded{code_point, 4};
}

// The same where speed matters less than size.
CTLEX_TAGGED constexpr decoded decode_utf8(const char* text, std::size_t size) { return decode(text, size); }

// Whether a non-empty text is too short for its first code point, and more bytes could make that well-formed.
CTLEX_TAGGED constexpr bool is_unfinished_utf8(const char* text, std::size_t size) {
  if (size >= static_cast<std::size_t>(announced_length(static_cast<unsigned char>(text[0])))) return false;
  if (size == 1) return true;
  // Only the second byte has a range of its own, so any continuation bytes will do for the rest.
  const char completed[4]{text[0], text[1], size > 2 ? text[2] : '\x80', '\x80'};
  return decode_utf8(completed, 4).length > 1;
}

// The code point for which a high and a low surrogate stand together.
CTLEX_INLINE constexpr int from_surrogates(int high, int low) {
  return 0x10000 + ((high - first_surrogate) << 10) + (low - first_low_surrogate);
}

// The marker bits of the first byte of a sequence.
CTLEX_INLINE constexpr int utf8_lead_bits(int length) { return length == 1 ? 0 : 0xFF00 >> length & 0xFF; }

// Writes up to four bytes and returns their number.
CTLEX_TAGGED constexpr int encode_utf8(int code_point, char* out) {
  const int length = utf8_length(code_point);
  for (int i = length - 1; i > 0; --i, code_point >>= 6)
    out[i] = static_cast<char>(0x80 | (code_point & 0x3F));
  out[0] = static_cast<char>(utf8_lead_bits(length) | code_point);
  return length;
}

}  // namespace ctlex::detail
