// Twenty small assertions on languages. Without BENCH_ASSERTIONS, the cost of the header alone.
#include "ctlex/ctlex.hpp"

#ifdef BENCH_ASSERTIONS
static_assert(ctlex::equivalent<"(a|b)*", "(a*b*)*">);
static_assert(ctlex::equivalent<"a(ba)*", "(ab)*a">);
static_assert(ctlex::equivalent<"[0-9]+", R"(\d\d*)">);
static_assert(ctlex::equivalent<"colou?r", "color|colour">);
static_assert(ctlex::equivalent<"x{2,4}", "xx(x|xx)?">);
static_assert(!ctlex::equivalent<"a*", "a+">);
static_assert(ctlex::subset<"if|else|while", "[a-z]+">);
static_assert(ctlex::subset<"0|[1-9][0-9]*", "[0-9]+">);
static_assert(ctlex::subset<"0x[0-9a-f]+", R"(\w+)">);
static_assert(!ctlex::subset<"[a-z]+", "[a-y]+">);
static_assert(ctlex::disjoint<"[0-9]+", R"([a-z]\w*)">);
static_assert(ctlex::disjoint<R"(\s+)", R"(\S+)">);
static_assert(ctlex::disjoint<"(aa)*", "a(aa)*">);
static_assert(ctlex::is_finite<"a{1,5}">);
static_assert(!ctlex::is_finite<"ab*">);
static_assert(!ctlex::is_empty<"a|b">);
static_assert(*ctlex::counterexample<"ab?", "ab*"> == "abb");
static_assert(ctlex::expect_equivalent<"a|b", "[ab]">);
static_assert(ctlex::expect_subset<"true|false", "[a-z]+">);
static_assert(ctlex::expect_disjoint<"//.*", R"(/\*.*)">);
#endif
