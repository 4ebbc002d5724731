// Makes the compiler warn of what is wrong with a grammar that still compiles.
//
// A warning in a system header is not shown. So it is raised in the user's own file, by the conversion of the
// text that they scan. Its words are fixed, but the template arguments of a deprecated function say what it
// is about. GCC prints those of a constructor. Clang does not, but from release 18 on it shows a warning from
// a template that the user's code instantiated, so there the constructor calls a deprecated function instead.
#pragma once

#include <cstddef>
#include <type_traits>

#include "ctlex/detail/driver/diagnostic.hpp"
#include "ctlex/detail/grammar/limits.hpp"
#include "ctlex/detail/grammar/warnings.hpp"

namespace ctlex::detail {

#if CTLEX_CLANG >= 18
#define CTLEX_ON_CONSTRUCTOR(...)
#define CTLEX_ON_FUNCTION(...) __VA_ARGS__
#else
#define CTLEX_ON_CONSTRUCTOR(...) __VA_ARGS__
#define CTLEX_ON_FUNCTION(...)
#endif

// Defines that function, and a type of parameter that is `Text` with the warning. It is a macro because an
// attribute's words cannot be a template's argument.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define CTLEX_WARNING(name, words)                                                               \
  template <auto... About>                                                                       \
  [[deprecated(words)]] constexpr void name() {}                                                 \
  template <class Text, auto... About>                                                           \
  struct with_##name : Text {                                                                    \
    template <class Char>                                                                        \
    using with_units = with_##name<typename Text::template with_units<Char>, About...>;          \
    constexpr with_##name() = default;                                                           \
    constexpr with_##name(decltype(Text::data) first, std::size_t count) : Text(first, count) {} \
    template <class Argument>                                                                    \
      requires std::is_convertible_v<Argument, Text>                                             \
    CTLEX_ON_CONSTRUCTOR([[deprecated(words)]])                                                  \
    constexpr with_##name(Argument&& text) : Text(text) {                                        \
      CTLEX_ON_FUNCTION(name<About...>());                                                       \
    }                                                                                            \
  }
// NOLINTEND(bugprone-macro-parentheses)

CTLEX_WARNING(unreachable_mode,
              "unreachable mode: scanning starts in the mode whose value is 0, and no rule leads from there "
              "to the one named here, which has rules. Add .to(mode) or .push(mode) to a rule, or "
              "ctlex::allow_unreachable if a cursor enters it");
CTLEX_WARNING(unreachable_rule,
              "unreachable rule: the first rule named here never wins, because the second hides it. Move it "
              "before that one, or add ctlex::allow_unreachable");
CTLEX_WARNING(
    doubtful_array,
    "doubtful array: the text named here has no terminator, or ends in NULs that must be matched too. Use "
    "ctlex::c_string(array) to end it at its first NUL, or write \\x00 in a pattern to match one");
static_assert(limits::states == 65535, "an attribute's words cannot be computed, so change them below");
CTLEX_WARNING(limit_too_high,
              "limit too high: max_states is at most 65535, and a larger value counts as that. Write "
              "ctlex::max_states(65535)");
CTLEX_WARNING(
    unfolded_letter,
    "case ignored only in ASCII: the pattern named here has a letter outside ASCII, which (?i) does not fold "
    "without (?u). Add ctlex::utf8, or do not ignore that letter's case");
CTLEX_WARNING(split_character,
              "empty matches inside a character: the pattern has characters outside ASCII and can match the "
              "empty text, and find_all then goes on by one byte. Add ctlex::utf8");

#undef CTLEX_WARNING
#undef CTLEX_ON_CONSTRUCTOR
#undef CTLEX_ON_FUNCTION

// Such as "rule 1: end$", cut to a length that the compilers print in full.
constexpr message caption_of(entry_list entries, int index) {
  message out;
  add_place(out, entries, {reason::none, static_cast<entry_index>(index)});
  out.add(": ");
  out.add_excerpt(entries[index].view(), 0);
  out.text.size = smaller(out.text.size, printable::longest_piece);
  out.text.push('\0');
  return out;
}

// The message is made and freed inside these two, since Clang 14 does not free a temporary in a template's
// argument.
constexpr std::size_t caption_size(entry_list entries, int index) {
  return static_cast<std::size_t>(caption_of(entries, index).text.size);
}

template <std::size_t Size>
constexpr says<Size> caption_constant(entry_list entries, int index) {
  const message source = caption_of(entries, index);
  says<Size> result{};
  for (std::size_t i = 0; i < Size; ++i) result.text[i] = source.text.data[i];
  return result;
}

template <class Source, int Entry>
inline constexpr auto rule_caption =
    caption_constant<caption_size(Source::entries.list(), Entry)>(Source::entries.list(), Entry);

// Its value, or 0.
constexpr long long too_high_limit(entry_list entries) {
  for (int index = 0; index < entries.size; ++index) {
    if (entries.data[index].what == role::max_states && entries.data[index].value > limits::states)
      return entries.data[index].value;
  }
  return 0;
}

// `Text`, or a type that warns of what can be seen in the entries alone, without a DFA.
template <class Source, class Text, int Entry = find_doubtful_end(Source::entries.list())>
struct entries_checked {
  using type = with_doubtful_array<Text, rule_caption<Source, Entry>>;
};
template <class Source, class Text>
struct entries_checked<Source, Text, no_entry> {
  static constexpr long long limit = too_high_limit(Source::entries.list());
  using type = std::conditional_t<limit != 0, with_limit_too_high<Text, limit>, Text>;
};

// The same for an assertion, which is given no text. GCC does not show these warnings from a system header.
template <class Source>
consteval bool warn_of_entries() {
  if constexpr (constexpr int entry = find_doubtful_end(Source::entries.list()); entry != no_entry)
    doubtful_array<rule_caption<Source, entry>>();
  if constexpr (constexpr long long limit = too_high_limit(Source::entries.list()); limit != 0)
    limit_too_high<limit>();
  return true;
}

// `Text`, or a type that warns of a pattern of a lexer or a regex.
template <class Source, class Text, int Unfolded>
struct patterns_checked {
  using type = with_unfolded_letter<Text, rule_caption<Source, Unfolded>>;
};
template <class Source, class Text>
struct patterns_checked<Source, Text, no_entry> : entries_checked<Source, Text> {};

template <class Source, class Text, int Hidden, int Hiding, int Unfolded>
struct rule_checked {
  using type = with_unreachable_rule<Text, rule_caption<Source, Hidden>, rule_caption<Source, Hiding>>;
};
template <class Source, class Text, int Unfolded>
struct rule_checked<Source, Text, no_entry, no_entry, Unfolded> : patterns_checked<Source, Text, Unfolded> {};

template <bool IsStranded, class Text, class Mode, int Value>
struct mode_checked {
  using type = with_unreachable_mode<Text, static_cast<Mode>(Value)>;
};
template <class Text, class Mode, int Value>
struct mode_checked<false, Text, Mode, Value> {
  using type = Text;
};

// The types of the text parameters of a lexer's members: `Text`, or a wrapper whose constructor warns. A
// cursor can enter any mode, so `for_any_mode` does not warn of an unreachable one.
template <class Source, class Mode, warning_list Warnings>
struct argument_types {
  template <class Text>
  using for_any_mode = typename rule_checked<Source, Text, Warnings.hidden_entry, Warnings.hiding_entry,
                                             Warnings.unfolded_entry>::type;
  template <class Text>
  using for_first_mode = std::conditional_t<
      Warnings.has_stranded_mode != 0,
      typename mode_checked<Warnings.has_stranded_mode != 0, Text, Mode, Warnings.stranded_mode>::type,
      for_any_mode<Text>>;
};

}  // namespace ctlex::detail
