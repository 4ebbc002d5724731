// The library's own assertions are on in the tests, and work in constant evaluation.
#include <type_traits>

#include "ctlex/ctlex.hpp"
#include "support/catch.hpp"

namespace ctlex::test::invariants {

// The array has room for more, so the compiler itself finds nothing wrong with item 1.
constexpr int item_after_pop(int index) {
  detail::vec<int> items(2, 7);
  items.pop();
  return items[index];
}

template <int Index>
constexpr bool is_constant = requires { typename std::integral_constant<int, item_after_pop(Index)>; };

TEST_CASE("a failed assertion stops a constant evaluation") {
  STATIC_REQUIRE(is_constant<0>);
  STATIC_REQUIRE_FALSE(is_constant<1>);
}

}  // namespace ctlex::test::invariants
