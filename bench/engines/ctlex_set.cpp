// ctlex::dynamic_regex_set.
#include "ctlex/dynamic.hpp"
#include "set_routes.hpp"

BENCH_EXPORT_SET(ctlex::dynamic_regex_set)
