// ctlex::dynamic_regex_set, with the option BENCH_SET_OPTION if that is defined.
#include <string>
#include <vector>

#include "ctlex/dynamic.hpp"
#include "set_routes.hpp"

#ifndef BENCH_SET_OPTION
#define BENCH_SET_OPTION
#endif

namespace {

struct ctlex_set : ctlex::dynamic_regex_set {
  explicit ctlex_set(const std::vector<std::string>& patterns)
      : dynamic_regex_set(patterns, {BENCH_SET_OPTION}) {}
};

}  // namespace

BENCH_EXPORT_SET(ctlex_set)
