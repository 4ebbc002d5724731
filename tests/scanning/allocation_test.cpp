// Scanning allocates nothing. This program replaces operator new in order to count.
#include <cstddef>
#include <cstdlib>
#include <new>
#include <string>
#include <vector>

#include "ctlex/ctlex.hpp"
#include "ctlex/dynamic.hpp"
#include "ctlex/stream.hpp"
#include "support/catch.hpp"
#include "support/text.hpp"

namespace {
std::size_t allocations = 0;
}

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  ++allocations;
  return std::malloc(size == 0 ? 1 : size);
}
void* operator new(std::size_t size) {
  if (void* block = operator new(size, std::nothrow)) return block;
  throw std::bad_alloc();
}
void* operator new[](std::size_t size) { return operator new(size); }
void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
void operator delete[](void* block) noexcept { std::free(block); }
void operator delete[](void* block, std::size_t /*size*/) noexcept { std::free(block); }

namespace ctlex::test::allocation {

// Keywords, modes, anchors, trailing context, an ordered rule with long lookahead, and a rollback long enough
// to need the linear-time memory.
enum class mode { outer, inner };
constexpr auto rules =
    group(skip(R"(\s+)").in_all(), rule(1, "if"), rule(2, "[a-z]+(?= *=+)"), rule(3, "[a-z]+").in_all(),
          rule(4, "^#"), rule(5, "<[^>]*>"), rule(6, "=+?(?= .y)").leftmost_first(),
          skip(R"(\()").push(mode::inner), skip(R"(\))").in(mode::inner).pop());

const std::string text = repeated("# if x == (y) <z>\n", 100) + repeated("< ", 2000);

/// `scan` returns how much it found, so that it cannot be idle.
void check_no_allocation(const auto& scan) {
  const std::size_t before = allocations;
  const std::size_t found = scan();
  const std::size_t during = allocations - before;
  CHECK(during == 0);
  CHECK(found > 0);
}

std::size_t count(auto&& range) {
  std::size_t total = 0;
  for ([[maybe_unused]] const auto each : range) ++total;
  return total;
}

void check_lexer(const auto& lexer) {
  check_no_allocation([&] { return count(lexer.tokenize(text)); });
  check_no_allocation([&] {
    std::size_t total = 0;
    lexer.for_each(text, [&](auto) { ++total; });
    return total;
  });
}

void check_regex(const auto& pattern) {
  check_no_allocation([&] {
    return count(pattern.find_all(text)) + (pattern.matches(text) ? 1U : 0U) +
           (pattern.prefix(text) ? 1U : 0U) + pattern.search(text)->offset +
           (pattern.contains(text) ? 1U : 0U) + count(pattern.find_all(text, 20)) +
           (pattern.prefix(text, 20) ? 1U : 0U) + pattern.search(text, 20)->offset;
  });
}

TEST_CASE("the count sees the library's allocations") {
  const std::size_t before = allocations;
  const dynamic_regex pattern{"a"};
  const std::size_t during = allocations - before;
  CHECK(during > 0);
}

TEST_CASE("lexers allocate nothing") {
  check_lexer(lexer<rules>{});
  check_lexer(lexer<rules, compact>{});
  check_lexer(dynamic_lexer{std::vector<dynamic_entry>{rules}});
  check_no_allocation([] {
    lexer<rules>::cursor cursor{text};
    while (!cursor.peek().is_end()) cursor.next();
    return cursor.offset();
  });
}

TEST_CASE("regexes allocate nothing") {
  check_regex(regex<"<[^>]*>">{});
  check_regex(regex<"<[^>]*>", simulate_nfa>{});
  check_regex(regex<"<.*?>(?!<<)", leftmost_first>{});
  check_regex(regex<"<.*?>(?!<<)", leftmost_first, simulate_nfa>{});
  check_regex(dynamic_regex{"<[^>]*>"});
  const dynamic_regex ordered{"<.*?>(?!<<)", {leftmost_first}};
  CHECK(ordered.matches("<>"));  // under leftmost_first, the first call of this builds a second DFA
  check_regex(ordered);
  // Not so dynamic_regex with simulate_nfa, whose threads need room that is known only at run time.
}

void check_set(const auto& set) {
  check_no_allocation([&] { return count(set.matches(text)) + count(set.search(text)); });
}

TEST_CASE("template sets allocate nothing") {
  check_set(regex_set<"<[^>]*>", "(?s).*", "if(?! x)">{});
  check_set(regex_set<"<[^>]*>", "(?s).*", "if(?! x)", simulate_nfa>{});
}

void check_groups(const auto& pattern) {
  check_no_allocation([&] {
    std::size_t total = count(pattern.split(text)) + pattern.capture("<a>")->template get<1>().size();
    for (const match each : pattern.find_all(text))
      total += pattern.groups(text, each).template get<1>().size();
    return total;
  });
}

TEST_CASE("a template's groups allocate nothing") {
  check_groups(regex<"<([^>]*)>">{});
  check_groups(regex<"<([^>]*)([^>]?)>">{});
  check_groups(regex<"<([^>]*)>", simulate_nfa>{});
  check_groups(regex<"<(.*?)>(?!<<)", leftmost_first>{});
}

TEST_CASE("a stream's buffer does not grow with the input") {
  stream<lexer<rules>> scanner;
  const auto feed = [&](int rounds) {
    std::size_t total = 0;
    for (int i = 0; i < rounds; ++i) scanner.feed("ord> if (x) <w", [&](auto) { ++total; });
    return total;
  };
  feed(1000);
  check_no_allocation([&] { return feed(20'000); });
}

}  // namespace ctlex::test::allocation
