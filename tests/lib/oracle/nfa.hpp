// Thompson's construction, and simulation of the automaton that it gives.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "oracle/parse.hpp"

namespace oracle {

class nfa {
 public:
  struct state {
    enum class action { accept, split, read, test };
    action does = action::accept;
    std::size_t next = 0;
    std::size_t other = 0;  ///< A split's second way, which is the less preferred.
    character_set characters{};
    anchor place = anchor::text_start;
    std::shared_ptr<const nfa> sought{};  ///< What a long lookahead looks for.
  };

  static constexpr std::size_t accepting_state = 0;

  explicit nfa(const expression& tree);

  /// Where the matches that begin at `from` end, in rising order: the first `enough` of them.
  /// Anchors see the whole of `text`.
  [[nodiscard]] std::vector<std::size_t> ends(std::string_view text, std::size_t from,
                                              std::size_t enough = expression::unbounded) const;

  /// Where the most preferred match ends, of those that begin at `from` and have an end that is allowed.
  [[nodiscard]] std::optional<std::size_t> preferred_end(
      std::string_view text, std::size_t from, const std::function<bool(std::size_t)>& is_allowed) const;

  /// The furthest place that a long lookahead comes to, on any path from `from`. Nothing if none is tried.
  [[nodiscard]] std::optional<std::size_t> lookahead_reach(std::string_view text, std::size_t from) const;

  [[nodiscard]] const std::vector<state>& states() const { return states_; }
  [[nodiscard]] std::size_t start() const { return start_; }

 private:
  std::size_t add(state added);
  std::size_t build(const expression& tree, std::size_t next);
  std::size_t build_repeat(const expression& tree, std::size_t next);

  std::vector<state> states_{state{}};
  std::size_t start_;

  // Working space of ends(), kept between calls for speed. A character is up to four bytes, so states wait
  // for one of five positions.
  mutable std::array<std::vector<std::size_t>, 5> waiting_;
  mutable std::vector<std::size_t> last_visit_;
  mutable std::size_t visit_ = 0;
  mutable std::optional<std::size_t> reach_;  // the furthest place that ends() has come to
};

}  // namespace oracle
