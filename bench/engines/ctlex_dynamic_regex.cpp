// ctlex::dynamic_regex, in the order of matching that the peers use.
#include <string_view>

#include "ctlex/dynamic.hpp"
#include "regex_routes.hpp"

namespace {

template <auto... Options>
class dynamic_engine {
 public:
  explicit dynamic_engine(const char* pattern, bool /*has_groups*/ = false)
      : regex_(pattern, {ctlex::leftmost_first, Options...}) {}

  void find_all(std::string_view text, auto write) const {
    for (auto match : regex_.find_all(text)) write(match.offset, match.text.size());
  }

  void find_groups(std::string_view text, auto write) const {
    for (auto match : regex_.find_all(text)) {
      const auto groups = regex_.groups(text, match);
      for (int index = 1; index <= static_cast<int>(regex_.group_count()); ++index)
        write(groups.get(index).data(), groups.get(index).size());
    }
  }

 private:
  ctlex::dynamic_regex regex_;
};

}  // namespace

BENCH_EXPORT bench::scanner* dynamic_find_all(const char* pattern) {
  return bench::find_all_route<dynamic_engine<>>(pattern);
}

BENCH_EXPORT bench::scanner* dynamic_unicode_find_all(const char* pattern) {
  return bench::find_all_route<dynamic_engine<ctlex::unicode_classes>>(pattern);
}

BENCH_EXPORT bench::scanner* dynamic_find_groups(const char* pattern) {
  return bench::groups_route<dynamic_engine<>, true>(pattern);
}
