// Text to numbers, for to_number.
#pragma once

#include <cerrno>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "ctlex/detail/base/bits.hpp"
#include "ctlex/detail/parsing/digits.hpp"

namespace ctlex::detail {

// Removes a leading sign, if any. Returns whether it was a minus.
constexpr bool read_sign(std::string_view& text) { return !eat_one_of(text, "+") && eat_one_of(text, "-"); }

constexpr int read_base(std::string_view& text) {
  if (text.size() < 2 || text[0] != '0') return 10;
  const int letter = text[1] | 0x20;
  const int base = letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 10;
  if (base != 10) text.remove_prefix(2);
  return base;
}

// Calls `take` with each digit of a run, which may have separators between them. Returns their number.
constexpr long long read_digit_run(std::string_view& text, int base, auto&& take) {
  long long count = 0;
  for (int digit = first_digit(text, base); digit >= 0; digit = first_digit(text, base), ++count) {
    take(digit);
    text.remove_prefix(1);
    if (!text.empty() && first_digit(text.substr(1), base) >= 0) eat_one_of(text, "_'");
  }
  return count;
}

template <class Integer>
constexpr std::optional<Integer> to_integer(std::string_view text) {
  using magnitude = std::common_type_t<std::make_unsigned_t<Integer>, unsigned>;
  const bool is_negative = read_sign(text);
  const int base = read_base(text);
  constexpr auto greatest = static_cast<magnitude>((std::numeric_limits<Integer>::max)());
  const magnitude most = !is_negative ? greatest : std::is_signed_v<Integer> ? greatest + 1 : 0;
  const magnitude most_before_digit = most / static_cast<magnitude>(base);
  magnitude value = 0;
  bool fits = true;
  const long long count = read_digit_run(text, base, [&](int digit) {
    fits = fits && value <= most_before_digit;
    value *= static_cast<magnitude>(base);
    fits = fits && static_cast<magnitude>(digit) <= most - value;
    value += static_cast<magnitude>(digit);
  });
  if (count == 0 || !text.empty() || !fits) return std::nullopt;
  return static_cast<Integer>(is_negative ? 0 - value : value);
}

// Binary or octal digits as hexadecimal ones.
inline std::string as_hexadecimal(const std::string& digits, int base) {
  const int width = base == 2 ? 1 : 3;
  std::string result;
  auto bit_count =
      static_cast<int>((4 - digits.size() * static_cast<std::size_t>(width) % 4) % 4);  // of padding
  int bits = 0;
  for (const char digit : digits) {
    bits = (bits << width | (digit - '0')) & 0xFF;
    bit_count += width;
    if (bit_count >= 4) result += "0123456789abcdef"[bits >> (bit_count -= 4) & 15];
  }
  return result;
}

// The number's digits and exponent in a form for strtod, or nothing if it is malformed. The form has no
// point, since strtod takes that from the locale: 1_000.25e1 is 100025e-1.
inline std::optional<std::string> without_point(std::string_view text, int base) {
  std::string digits;
  const auto keep = [&digits](int digit) { digits += "0123456789abcdef"[digit]; };
  read_digit_run(text, base, keep);
  const long long fraction_size = base >= 10 && eat_one_of(text, ".") ? read_digit_run(text, base, keep) : 0;
  long long exponent = 0;
  if (base >= 10 && eat_one_of(text, base == 10 ? "eE" : "pP")) {
    constexpr long long far_out_of_range = 1LL << 50;
    const bool is_negative = read_sign(text);
    const auto add = [&](int digit) { exponent = smaller(10 * exponent + digit, far_out_of_range); };
    if (read_digit_run(text, 10, add) == 0) return std::nullopt;
    if (is_negative) exponent = -exponent;
  }
  if (digits.empty() || !text.empty()) return std::nullopt;
  if (base == 10) return digits + 'e' + std::to_string(exponent - fraction_size);
  return "0x" + (base == 16 ? digits : as_hexadecimal(digits, base)) + 'p' +
         std::to_string(exponent - 4 * fraction_size);
}

// By its bytes, since under -ffast-math a subnormal number compares equal to 0.
template <class Real>
bool is_zero(const Real& value) {
  constexpr std::size_t size =
      std::numeric_limits<Real>::digits == 64 ? 10 : sizeof value;  // x87's has padding
  constexpr unsigned char zeros[size]{};
  return std::memcmp(&value, zeros, size) == 0;  // NOLINT(bugprone-suspicious-memory-comparison)
}

// A number without a sign, unless it is too large. That is not told by infinity, which -ffast-math may drop.
template <class Real>
std::optional<Real> read_real(const char* digits) {
  constexpr int precision = std::numeric_limits<Real>::digits;
  const auto read = [&] {
    if constexpr (precision == std::numeric_limits<float>::digits) {
      return std::strtof(digits, nullptr);
    } else if constexpr (precision == std::numeric_limits<double>::digits) {
      return std::strtod(digits, nullptr);
    } else {
      return std::strtold(digits, nullptr);
    }
  };
  const int old_errno = std::exchange(errno, 0);
  const auto value = read();
  // strtod gives ERANGE for a subnormal number too, which is in range.
  if (std::exchange(errno, old_errno) == ERANGE && value > 1) return std::nullopt;
  if constexpr (precision < std::numeric_limits<decltype(value)>::digits) {
    // A half-precision type. From half a step past its greatest number on, it would round to infinity.
    constexpr auto step = static_cast<long double>(std::numeric_limits<Real>::epsilon()) / 2;
    if (value >= static_cast<long double>((std::numeric_limits<Real>::max)()) / (1 - step) * (1 - step / 2))
      return std::nullopt;
  }
  return static_cast<Real>(value);
}

template <class Real>
std::optional<Real> to_floating_point(std::string_view text) {
  static_assert(
      std::numeric_limits<Real>::is_specialized &&
          std::numeric_limits<Real>::digits <= std::numeric_limits<long double>::digits,
      "to_number cannot read a type that is more precise than long double: use to_number<long double>");
  const bool is_negative = read_sign(text);
  const int base = read_base(text);
  const std::optional<std::string> plain = without_point(text, base);
  const std::optional<Real> value = plain ? read_real<Real>(plain->c_str()) : std::nullopt;
  if (!value) return std::nullopt;
  const bool has_only_zeros = (*plain)[plain->find_first_not_of("0x")] == (base == 10 ? 'e' : 'p');
  if (is_zero(*value) && !has_only_zeros) return std::nullopt;
  return is_negative ? -*value : *value;
}

}  // namespace ctlex::detail
