// RE2, PCRE2 with its JIT and std::regex, each matching bytes, without captures, by its fastest call.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <re2/re2.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <regex>
#include <stdexcept>
#include <string>
#include <string_view>

#include "regex_routes.hpp"

namespace {

class re2_engine {
 public:
  explicit re2_engine(const char* pattern) : regex_(pattern, RE2::Latin1) {
    if (!regex_.ok()) throw std::runtime_error("RE2: " + regex_.error());
  }

  bool matches(std::string_view text) const {
    return regex_.Match(text, 0, text.size(), RE2::ANCHOR_BOTH, nullptr, 0);
  }

  void find_all(std::string_view text, auto write) const {
    re2::StringPiece match;
    for (std::size_t from = 0; regex_.Match(text, from, text.size(), RE2::UNANCHORED, &match, 1);) {
      const auto offset = static_cast<std::size_t>(match.data() - text.data());
      write(offset, match.size());
      from = offset + match.size();
    }
  }

 private:
  RE2 regex_;
};

class pcre2_engine {
 public:
  // The JIT takes anchoring only when it compiles, so the pattern is compiled twice.
  explicit pcre2_engine(const char* pattern)
      : whole_(compile(pattern, PCRE2_ANCHORED | PCRE2_ENDANCHORED)), anywhere_(compile(pattern, 0)) {}

  bool matches(std::string_view text) const { return run(whole_, text, 0); }

  void find_all(std::string_view text, auto write) const {
    const PCRE2_SIZE* bounds = pcre2_get_ovector_pointer(match_.get());
    for (std::size_t from = 0; run(anywhere_, text, from); from = bounds[1])
      write(bounds[0], bounds[1] - bounds[0]);
  }

 private:
  using code = std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)>;

  static code compile(const char* pattern, std::uint32_t options) {
    int error = 0;
    PCRE2_SIZE offset = 0;
    code compiled{pcre2_compile(reinterpret_cast<PCRE2_SPTR>(pattern), PCRE2_ZERO_TERMINATED,
                                options | PCRE2_NO_AUTO_CAPTURE, &error, &offset, nullptr),
                  &pcre2_code_free};
    if (!compiled || pcre2_jit_compile(compiled.get(), PCRE2_JIT_COMPLETE) != 0) {
      throw std::runtime_error(std::string("PCRE2 cannot compile ") + pattern + " with its JIT");
    }
    return compiled;
  }

  bool run(const code& compiled, std::string_view text, std::size_t from) const {
    return pcre2_jit_match(compiled.get(), reinterpret_cast<PCRE2_SPTR>(text.data()), text.size(), from, 0,
                           match_.get(), nullptr) > 0;
  }

  code whole_;
  code anywhere_;
  std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)> match_{
      pcre2_match_data_create(1, nullptr), &pcre2_match_data_free};
};

class standard_engine {
 public:
  explicit standard_engine(const char* pattern)
      : regex_(pattern, std::regex::optimize | std::regex::nosubs) {}

  bool matches(std::string_view text) const { return std::regex_match(text.begin(), text.end(), regex_); }

  void find_all(std::string_view text, auto write) const {
    for (std::cregex_iterator match{text.data(), text.data() + text.size(), regex_}, end; match != end;
         ++match) {
      write(match->position(), match->length());
    }
  }

 private:
  std::regex regex_;
};

}  // namespace

BENCH_EXPORT_REGEX(re2)
BENCH_EXPORT_REGEX(pcre2)
BENCH_EXPORT_REGEX(standard)
