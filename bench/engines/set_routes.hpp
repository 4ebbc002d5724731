// The routes of a set of patterns, which the setting's file lists, one a line. A `Set` is made from those,
// and its `search` gives the numbers of the ones that match in a text, ascending.
#pragma once

#include <cstddef>
#include <fstream>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "scanner.hpp"

namespace bench {

/// When the set is built.
enum class set_age { in_each_scan, before_each_pass, once };

template <class Set>
class set_scanner final : public scanner {
 public:
  set_scanner(const char* path, set_age age) : age_(age) {
    std::ifstream file{path};
    if (!file) throw std::runtime_error(std::string("cannot open ") + path);
    for (std::string line; std::getline(file, line);) patterns_.push_back(line);
    set_.emplace(patterns_);
  }

  /// Writes a record for each pattern that matches, and one for the text's end.
  record* scan(char* text, std::size_t size, record* out) override {
    if (age_ == set_age::in_each_scan) set_.emplace(patterns_);
    array_writer write{out};
    for (const auto number : set_->search(std::string_view{text, size})) write(number, 0, size);
    write(end_kind, size, 0);
    return write.next;
  }

  bool start_afresh() override {
    if (age_ != set_age::before_each_pass) return false;
    set_.emplace(patterns_);
    return true;
  }

 private:
  set_age age_;
  std::vector<std::string> patterns_;
  std::optional<Set> set_;
};

}  // namespace bench

#define BENCH_EXPORT_SET_ROUTE(route, set, age)                    \
  BENCH_EXPORT bench::scanner* route(const char* path) {           \
    return new bench::set_scanner<set>(path, bench::set_age::age); \
  }

#define BENCH_EXPORT_SET(set)                         \
  BENCH_EXPORT_SET_ROUTE(build, set, in_each_scan)    \
  BENCH_EXPORT_SET_ROUTE(cold, set, before_each_pass) \
  BENCH_EXPORT_SET_ROUTE(warm, set, once)
