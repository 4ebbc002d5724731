// The textbook's worked example, (a|b)*abb, whose positions are numbered from 1 with the end marker as 6.
#include <set>
#include <vector>

#include "ctlex/dynamic.hpp"
#include "support/catch.hpp"

namespace ctlex::test::positions {

using numbers = std::set<int>;

/// Runs the pipeline, and reads the positions that it leaves behind.
class positions_of {
 public:
  explicit positions_of(const char* pattern) : grammar_({pattern}) { REQUIRE(detail::run_to_end(pipeline_)); }

  numbers firstpos() { return members(pipeline_.determinizer.positions.roots[0].root.firstpos); }
  numbers lastpos() { return members(pipeline_.determinizer.positions.roots[0].root.lastpos); }

  std::vector<numbers> followpos() {
    std::vector<numbers> all;
    for (const detail::position& each : pipeline_.determinizer.positions.positions)
      all.push_back(members(each.followpos));
    return all;
  }

 private:
  numbers members(detail::position_set set) {
    detail::vec<int> listed;
    detail::position_sets sets = pipeline_.determinizer.positions.sets;
    sets.forget_collected();
    sets.collect(set, listed);
    numbers result;
    for (const int position : listed) result.insert(position + 1);
    return result;
  }

  detail::dynamic_grammar grammar_;
  detail::whole_dfa_pipeline pipeline_{grammar_.entries(), detail::site::program, detail::usage::regex};
};

TEST_CASE("firstpos, lastpos and followpos of (a|b)*abb") {
  positions_of example("(a|b)*abb");
  CHECK(example.firstpos() == numbers{1, 2, 3});
  CHECK(example.lastpos() == numbers{6});
  CHECK(example.followpos() == std::vector<numbers>{{1, 2, 3}, {1, 2, 3}, {4}, {5}, {6}, {}});
}

TEST_CASE("firstpos and followpos look through what is nullable") {
  positions_of example("a?(b|)c*");
  CHECK(example.firstpos() == numbers{1, 2, 3, 4});
  CHECK(example.followpos() == std::vector<numbers>{{2, 3, 4}, {3, 4}, {3, 4}, {}});
}

}  // namespace ctlex::test::positions
