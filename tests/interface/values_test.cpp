// to_number and unescape.
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "ctlex/parsing.hpp"
#include "generate/choices.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"
#include "support/text.hpp"

namespace ctlex::test::values {

/// The digits of `magnitude`, or of one more, which may not fit any type.
std::string digits_of(unsigned long long magnitude, unsigned base, bool plus_one) {
  std::string digits;
  for (unsigned carry = plus_one ? 1 : 0; magnitude != 0 || carry != 0; magnitude /= base) {
    const auto digit = static_cast<unsigned>(magnitude % base) + carry;
    digits.insert(digits.begin(), "0123456789abcdef"[digit % base]);
    carry = digit / base;
  }
  return "0" + digits;
}

template <class Integer>
void check_limits() {
  using limits = std::numeric_limits<Integer>;
  const auto most = static_cast<unsigned long long>(limits::max());
  const unsigned long long least = limits::is_signed ? most + 1 : 0;
  for (const unsigned base : {2U, 8U, 10U, 16U}) {
    const std::string prefix = base == 2 ? "0b" : base == 8 ? "0o" : base == 16 ? "0x" : "";
    CAPTURE(most, base);
    CHECK(to_number<Integer>(prefix + digits_of(most, base, false)) == limits::max());
    CHECK(to_number<Integer>("-" + prefix + digits_of(least, base, false)) == limits::min());
    CHECK_FALSE(to_number<Integer>(prefix + digits_of(most, base, true)));
    CHECK_FALSE(to_number<Integer>("-" + prefix + digits_of(least, base, true)));
    CHECK_FALSE(to_number<Integer>(prefix + digits_of(most, base, false) + "0"));
  }
}

TEST_CASE("an integer is read up to its type's limits and no further") {
  []<class... Integers>(Integers...) { (check_limits<Integers>(), ...); }(
      char{}, std::int8_t{}, std::uint8_t{}, short{}, std::uint16_t{}, 0, 0U, 0L, 0UL, 0LL, 0ULL);
}

TEST_CASE("the forms of a number") {
  static_assert(to_number<int>("010") == 10 && to_number<int>("+1_000'000") == 1'000'000);
  static_assert(to_number<int>("-0XfF") == -255 && to_number<int>("0O17") == 15 &&
                to_number<int>("0b1_0") == 2);
  for (const std::string_view bad :
       {"",    "-",  "+-1", "--1", " 1", "1 ", "_1",   "1_",   "1__0",  "0x",  "0x_1", "0x-1", "0b2",
        "0o8", "1u", "a",   ".",   "1e", "e1", "1._0", "1_.0", "0b1.1", "inf", "nan",  "1,5"}) {
    CAPTURE(bad);
    CHECK_FALSE(to_number<int>(bad));
    CHECK_FALSE(to_number<double>(bad));
  }
  CHECK_FALSE((to_number<int>("1.0") || to_number<int>("1e3")));
  CHECK((to_number<double>("1_0.2_5e+0_1") == 102.5 && to_number<double>(".5") == 0.5 &&
         to_number<double>("5.") == 5));
  CHECK((to_number<double>("0x1.8p1") == 3 && to_number<double>("0x1e") == 30));
  CHECK(std::signbit(to_number<double>("-0").value()));
  for (unsigned number = 0; number < 5000; ++number) {
    REQUIRE(to_number<double>("0b" + digits_of(number, 2, false)) == number);
    REQUIRE(to_number<double>("0o" + digits_of(number, 8, false)) == number);
  }
}

TEST_CASE("a floating-point number is read up to its type's limits and no further") {
  CHECK(to_number<float>("3.4028235e38") == std::numeric_limits<float>::max());
  CHECK(to_number<double>("1.7976931348623157e308") == std::numeric_limits<double>::max());
  CHECK(to_number<double>("5e-324") == std::numeric_limits<double>::denorm_min());
  CHECK(to_number<long double>("0.1") == 0.1L);
  CHECK_FALSE((to_number<float>("3.5e38") || to_number<float>("1e-46") || to_number<double>("-1.8e308")));
  CHECK_FALSE((to_number<double>("0xep-9999") || to_number<long double>("1e99999999999999999999999")));
  CHECK(to_number<double>("0e99999999999999999999999") == 0);
  CHECK(to_number<double>("0." + repeated("0", 5000) + "1e5001") == 1);
}

TEST_CASE("random floating-point numbers are read as strtod reads them") {
  for (const std::size_t seed : seeds(20'000)) {
    generate::seeded_choices random(seed);
    const bool is_hexadecimal = random.one_in(4);
    std::string text = random.pick<std::string>({"", "-", "+"}) + (is_hexadecimal ? "0x1" : "1");
    for (std::size_t count = random.below(25); count > 0; --count)
      text += "0123456789abcdef"[random.below(is_hexadecimal ? 16 : 10)];
    text.insert(text.size() - random.below(2), ".").append(random.one_in(2) ? "" : std::to_string(seed));
    text.append(is_hexadecimal ? "p" : "e").append(random.one_in(2) ? "-" : "") +=
        std::to_string(random.below(350));
    const double expected = std::strtod(text.c_str(), nullptr);
    CAPTURE(text);
    REQUIRE(to_number<double>(text) ==
            (std::isinf(expected) || expected == 0 ? std::nullopt : std::optional(expected)));
  }
}

TEST_CASE("unescape reads C's and JSON's escapes") {
  CHECK(unescape(R"("a\a\b\f\n\r\t\v\\\'\"\?\/z")") == "\"a\a\b\f\n\r\t\v\\'\"?/z\"");
  CHECK(unescape(R"(\0\101\1011\377\xA\x00e9g)") == std::string("\0AA1\xFF\n\xE9g", 8));
  CHECK(unescape(R"(\u00e91\uD83D\uDE00\U0001F600)") == "é1😀😀");
  CHECK(unescape(R"(\u{20AC}\u{0}\u{0001F600}})") == std::string("€\0😀}", 9));
  CHECK(unescape("a\\\nb\\\r\nc\\\r d\\\n\n") == "abc d\n");
  for (const char* bad : {R"(\u{})", R"(\u{41)", R"(\u{D800})", R"(\u{110000})", R"(\u{4 1})"})
    CHECK_FALSE(unescape(exact_block(bad).view()));
  CHECK(unescape("") == "");
  for (const std::string_view bad :
       {"\\", R"(\q)", R"(\8)", R"(\400)", R"(\x)", R"(\x100)", R"(\xFFFFFFFFFF)", R"(\u123)", R"(\uD83D)",
        R"(\uDE00)", R"(\uD83D\u0041)", R"(\U00110000)", R"(\U0000D800)"}) {
    CAPTURE(bad);
    CHECK_FALSE(unescape(exact_block(bad).view()));
  }
}

}  // namespace ctlex::test::values
