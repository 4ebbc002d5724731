// A match's groups as data members, so that a structured binding gives groups 1 to n.
//
// It cannot be a tuple: a binding would call get<0>() for group 1, but get<0>() is the whole match. Nor can
// the whole match be one more member, since a binding must name every member. So the last group's view
// carries it.
#pragma once

#include <string_view>
#include <type_traits>

#include "ctlex/detail/base/config.hpp"

namespace ctlex::detail {

template <class View>
struct last_group : View {
  View whole_match;

  using View::View;  // so that `is_there ? group : "none"` compiles
  CTLEX_INLINE constexpr last_group() = default;
  CTLEX_INLINE constexpr last_group(View text, View whole) : View(text), whole_match(whole) {}

  // A template, so that `group = "none"` does not have to choose between this and a new last_group.
  template <class Text>
    requires std::is_convertible_v<const Text&, View>
  CTLEX_PUBLIC constexpr last_group& operator=(const Text& text) {
    View::operator=(text);
    return *this;
  }
};

// Too many groups for a binding, or none.
template <class View, int Count>
struct group_fields {
  View all[static_cast<unsigned>(Count) + 1];

  CTLEX_INLINE constexpr View at(int number) const { return all[number]; }

  // `last` comes before `others`, groups 1 to n - 1, because a pack must end the parameters.
  template <class... Views>
  CTLEX_INLINE static constexpr group_fields of(View whole, View last, Views... others) {
    if constexpr (Count == 0) {
      return {{whole}};
    } else {
      return {{whole, others..., last}};
    }
  }
};

template <class View>
struct group_fields<View, 1> {
  last_group<View> last;

  CTLEX_INLINE constexpr View at(int number) const { return number == 0 ? last.whole_match : last; }
  CTLEX_INLINE static constexpr group_fields of(View whole, View only) { return {{only, whole}}; }
};

// A template cannot declare a varying number of members, so macros write each case.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define CTLEX_FIELDS(count, ...)                                                            \
  template <class View>                                                                     \
  struct group_fields<View, count> {                                                        \
    View __VA_ARGS__;                                                                       \
    last_group<View> last;                                                                  \
    CTLEX_INLINE constexpr View at(auto number) const {                                     \
      const View all[] = {last.whole_match, __VA_ARGS__, last};                             \
      return all[number];                                                                   \
    }                                                                                       \
    CTLEX_INLINE static constexpr group_fields of(View whole, View final, auto... others) { \
      return {others..., {final, whole}};                                                   \
    }                                                                                       \
  };
#define CTLEX_FOUR_MORE(count, a, b, c, ...) \
  CTLEX_FIELDS(count, __VA_ARGS__)           \
  CTLEX_FIELDS(count + 1, __VA_ARGS__, a)    \
  CTLEX_FIELDS(count + 2, __VA_ARGS__, a, b) \
  CTLEX_FIELDS(count + 3, __VA_ARGS__, a, b, c)
// NOLINTEND(bugprone-macro-parentheses)

CTLEX_FOUR_MORE(2, g2, g3, g4, g1)
CTLEX_FOUR_MORE(6, g6, g7, g8, g1, g2, g3, g4, g5)
CTLEX_FOUR_MORE(10, g10, g11, g12, g1, g2, g3, g4, g5, g6, g7, g8, g9)
CTLEX_FOUR_MORE(14, g14, g15, g16, g1, g2, g3, g4, g5, g6, g7, g8, g9, g10, g11, g12, g13)
CTLEX_FOUR_MORE(18, g18, g19, g20, g1, g2, g3, g4, g5, g6, g7, g8, g9, g10, g11, g12, g13, g14, g15, g16, g17)

#undef CTLEX_FIELDS
#undef CTLEX_FOUR_MORE

}  // namespace ctlex::detail
