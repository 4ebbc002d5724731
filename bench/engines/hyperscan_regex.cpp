// Hyperscan at its fastest: it reports each place where any match ends, and looks for no start.
#include <hs/hs.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

#include "regex_routes.hpp"

namespace {

template <unsigned Flags>
class hyperscan_engine {
 public:
  explicit hyperscan_engine(const char* pattern) {
    hs_compile_error_t* error = nullptr;
    hs_database_t* database = nullptr;
    if (hs_compile(pattern, Flags, HS_MODE_BLOCK, nullptr, &database, &error) != HS_SUCCESS) {
      const std::string why = error->message;
      hs_free_compile_error(error);
      throw std::runtime_error("Hyperscan: " + why);
    }
    database_.reset(database);
    hs_scratch_t* scratch = nullptr;
    if (hs_alloc_scratch(database, &scratch) != HS_SUCCESS)
      throw std::runtime_error("Hyperscan has no memory");
    scratch_.reset(scratch);
  }

  template <class Write>
  void find_all(std::string_view text, Write write) const {
    const auto on_match = [](unsigned, unsigned long long, unsigned long long end, unsigned, void* context) {
      (*static_cast<Write*>(context))(end, 0);
      return 0;
    };
    if (hs_scan(database_.get(), text.data(), static_cast<unsigned>(text.size()), 0, scratch_.get(), on_match,
                &write) != HS_SUCCESS)
      throw std::runtime_error("Hyperscan failed");
  }

 private:
  std::unique_ptr<hs_database_t, decltype(&hs_free_database)> database_{nullptr, &hs_free_database};
  std::unique_ptr<hs_scratch_t, decltype(&hs_free_scratch)> scratch_{nullptr, &hs_free_scratch};
};

}  // namespace

BENCH_EXPORT bench::scanner* hyperscan_find_all(const char* pattern) {
  return bench::find_all_route<hyperscan_engine<0>>(pattern);
}

BENCH_EXPORT bench::scanner* hyperscan_unicode_find_all(const char* pattern) {
  return bench::find_all_route<hyperscan_engine<HS_FLAG_UTF8 | HS_FLAG_UCP>>(pattern);
}
