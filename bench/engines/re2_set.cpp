// RE2::Set on bytes, with so much memory that its DFA is never thrown away.
#include <re2/re2.h>
#include <re2/set.h>

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "set_routes.hpp"

namespace {

class re2_set {
 public:
  explicit re2_set(const std::vector<std::string>& patterns) : set_(options(), RE2::UNANCHORED) {
    std::string why;
    for (const std::string& pattern : patterns)
      if (set_.Add(pattern, &why) < 0) throw std::runtime_error("RE2: " + why);
    if (!set_.Compile()) throw std::runtime_error("RE2 cannot compile the set");
  }

  const std::vector<int>& search(std::string_view text) {
    RE2::Set::ErrorInfo error{};
    if (!set_.Match(text, &found_, &error) && error.kind != RE2::Set::kNoError)
      throw std::runtime_error("RE2 cannot search with the set");
    std::ranges::sort(found_);
    return found_;
  }

 private:
  static RE2::Options options() {
    RE2::Options chosen{RE2::Latin1};
    chosen.set_max_mem(std::int64_t{4} << 30);
    return chosen;
  }

  RE2::Set set_;
  std::vector<int> found_;
};

}  // namespace

BENCH_EXPORT_SET(re2_set)
