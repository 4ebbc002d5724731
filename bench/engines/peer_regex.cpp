// RE2, PCRE2 with its JIT and std::regex, each by its fastest call, with groups only if asked.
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
#include <vector>

#include "regex_routes.hpp"

namespace {

class re2_engine {
 public:
  explicit re2_engine(const char* pattern, bool /*has_groups*/ = false,
                      RE2::CannedOptions options = RE2::Latin1)
      : regex_(pattern, options), groups_(1 + static_cast<std::size_t>(regex_.NumberOfCapturingGroups())) {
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

  void capture(std::string_view text, auto write) { write_groups(text, 0, RE2::ANCHOR_BOTH, write); }

  void find_groups(std::string_view text, auto write) {
    for (std::size_t from = 0; write_groups(text, from, RE2::UNANCHORED, write);)
      from = static_cast<std::size_t>(groups_[0].end() - text.data());
  }

 private:
  bool write_groups(std::string_view text, std::size_t from, RE2::Anchor anchor, auto write) {
    if (!regex_.Match(text, from, text.size(), anchor, groups_.data(), static_cast<int>(groups_.size())))
      return false;
    for (std::size_t group = 1; group < groups_.size(); ++group)
      write(groups_[group].data(), groups_[group].size());
    return true;
  }

  RE2 regex_;
  std::vector<re2::StringPiece> groups_;
};

struct re2_unicode_engine : re2_engine {
  explicit re2_unicode_engine(const char* pattern) : re2_engine(pattern, false, RE2::DefaultOptions) {}
};

class pcre2_engine {
 public:
  // The JIT takes anchoring only when it compiles, so the pattern is compiled twice.
  explicit pcre2_engine(const char* pattern, bool has_groups = false, std::uint32_t options = 0)
      : whole_(compile(pattern, has_groups, options | PCRE2_ANCHORED | PCRE2_ENDANCHORED)),
        anywhere_(compile(pattern, has_groups, options)) {}

  bool matches(std::string_view text) const { return run(whole_, text, 0); }

  void find_all(std::string_view text, auto write) const {
    for (std::size_t from = 0; run(anywhere_, text, from); from = bounds_[1])
      write(bounds_[0], bounds_[1] - bounds_[0]);
  }

  void capture(std::string_view text, auto write) const {
    if (run(whole_, text, 0)) write_groups(text, write);
  }

  void find_groups(std::string_view text, auto write) const {
    for (std::size_t from = 0; run(anywhere_, text, from); from = bounds_[1]) write_groups(text, write);
  }

 private:
  using code = std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)>;

  void write_groups(std::string_view text, auto write) const {
    for (std::size_t at = 2; at < bound_count_; at += 2)
      write(bounds_[at] == PCRE2_UNSET ? nullptr : text.data() + bounds_[at], bounds_[at + 1] - bounds_[at]);
  }

  static code compile(const char* pattern, bool has_groups, std::uint32_t options) {
    int error = 0;
    PCRE2_SIZE offset = 0;
    code compiled{pcre2_compile(reinterpret_cast<PCRE2_SPTR>(pattern), PCRE2_ZERO_TERMINATED,
                                options | (has_groups ? 0 : PCRE2_NO_AUTO_CAPTURE), &error, &offset, nullptr),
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
      pcre2_match_data_create_from_pattern(whole_.get(), nullptr), &pcre2_match_data_free};
  const PCRE2_SIZE* bounds_ = pcre2_get_ovector_pointer(match_.get());
  std::size_t bound_count_ = 2 * std::size_t{pcre2_get_ovector_count(match_.get())};
};

// pcre2_jit_match does not check the text's UTF-8.
template <std::uint32_t Options>
struct pcre2_unicode_engine : pcre2_engine {
  explicit pcre2_unicode_engine(const char* pattern)
      : pcre2_engine(pattern, false, PCRE2_UTF | PCRE2_UCP | PCRE2_DOLLAR_ENDONLY | Options) {}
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
BENCH_EXPORT_GROUPS(re2)
BENCH_EXPORT_GROUPS(pcre2)

BENCH_EXPORT bench::scanner* re2_unicode_find_all(const char* pattern) {
  return bench::find_all_route<re2_unicode_engine>(pattern);
}

BENCH_EXPORT bench::scanner* pcre2_unicode_find_all(const char* pattern) {
  return bench::find_all_route<pcre2_unicode_engine<0>>(pattern);
}

BENCH_EXPORT bench::scanner* pcre2_unicode_anchored_find_all(const char* pattern) {
  return bench::find_all_route<pcre2_unicode_engine<PCRE2_ANCHORED>>(pattern);
}
