// What the scanner and its back ends exchange. scanner.hpp lists the back ends.
#pragma once

#include "ctlex/detail/base/error_cause.hpp"
#include "ctlex/detail/scan/modes.hpp"

namespace ctlex::detail {

enum class outcome : unsigned short {
  token,
  skipped,  // a match of a `skip` rule
  nothing,  // the text has ended, or is too short to decide, or the token is for another back end
};

// Error tokens take their kind from the one entry of the tables that no match uses.
inline constexpr rule_id error_rule = no_rule;

// What a back end found at one place: usually a token, before it is given a kind.
template <class Char>
struct lexeme {
  const Char* start;
  const Char* end;
  rule_id rule;
  error_cause cause = error_cause::no_match;  // for error_rule
  outcome is = outcome::token;

  CTLEX_INLINE static constexpr lexeme nothing_at(const Char* place) {
    return {place, place, no_rule, error_cause::no_match, outcome::nothing};
  }
  CTLEX_INLINE constexpr std::size_t length() const { return static_cast<std::size_t>(end - start); }
};

// What all back ends share. The place in the text is not here: it is passed and returned, in a register.
template <layout Layout, class Char>
struct scan_state {
  basic_input<Char> text{};
  mode_stack<Layout> modes;
  std::size_t reach = 0;  // see reach.hpp. Only a cursor reads it

  CTLEX_INLINE constexpr explicit scan_state(copying use) : modes(use) {}
};

// Where direct code has stopped: after a token that the sink wanted to be the last, or else before one that
// it has not taken. It is two words, so that it is returned in registers.
template <class Char>
class direct_stop {
 public:
  CTLEX_INLINE static constexpr direct_stop before(const Char* place) { return {place, 0}; }
  CTLEX_INLINE static constexpr direct_stop after(const Char* start, const Char* end, rule_id rule) {
    CTLEX_ASSERT(rule != no_rule && rule <= 0xFFFF);
    return {end, static_cast<uint64>(end - start) << 16 | rule};
  }

  CTLEX_INLINE constexpr const Char* place() const { return place_; }
  CTLEX_INLINE constexpr bool has_token() const { return length_and_rule_ != 0; }
  CTLEX_INLINE constexpr lexeme<Char> token() const {
    const auto length = static_cast<std::size_t>(length_and_rule_ >> 16);
    return {place_ - length, place_, static_cast<rule_id>(length_and_rule_ & 0xFFFF)};
  }

 private:
  CTLEX_INLINE constexpr direct_stop(const Char* place, uint64 length_and_rule)
      : place_(place), length_and_rule_(length_and_rule) {}

  const Char* place_;
  uint64 length_and_rule_;
};

// Direct code reads from `at` up to `end`, and gives tokens to a sink. A sink has these members:
//
//   take(table, text, lexeme)  returns whether to go on
//   pauses(at, end)            whether to stop before the token at `at`
//   is_final                   whether `end` is the end of the input, or more may follow
template <layout Layout, class Char, class Sink>
using direct_function = direct_stop<Char> (*)(const Char* at, const Char* end,
                                              scan_state<Layout, Char>& shared, Sink sink);

// A sink that finds groups (see search/tagged_run.hpp) also has enter(). That is called for each state that
// is entered, after the bytes on which the state loops.
template <class Sink>
concept tagging_sink = Sink::has_tags;

// The sink of a regex, which wants one match. That may be an empty one at the end of the text.
struct one_match {
  static constexpr bool is_final = true;

  CTLEX_INLINE static constexpr bool pauses(const void* /*at*/, const void* /*end*/) { return false; }
  CTLEX_INLINE static constexpr bool take(const auto& /*table*/, auto /*text*/, auto /*found*/) {
    return false;
  }
};

// The sink of a cursor or an iterator.
struct one_token : one_match {
  CTLEX_INLINE static constexpr bool pauses(const void* at, const void* end) { return at == end; }
};

}  // namespace ctlex::detail
