// The scanner that re2c wrote and nothing else, for its size.
#include BENCH_GENERATED

bench::record* scan(const char* text, bench::record* out) {
  return scan_with_re2c(text, bench::array_writer{out}).next;
}
