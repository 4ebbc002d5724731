// The scanner that flex wrote and nothing else, for its size.
#include BENCH_GENERATED
