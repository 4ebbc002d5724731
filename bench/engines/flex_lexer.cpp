// The route through the scanner that flex wrote.
#include BENCH_GENERATED
#include "scanner.hpp"

BENCH_EXPORT bench::scanner* scan(const char* /*setting*/) { return bench::make_scanner(&scan_with_flex); }
