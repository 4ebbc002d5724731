// Builders: the values that are written as arguments of lexer<...>, such as `rule(1, "a+").in(2)` or `utf8`.
//
// Each has a structural type, as a template argument must. Its write() appends `count` entries (entry.hpp),
// and its `types` is a `signature`, which names the C++ types of the token kinds and the modes that it uses.
#pragma once

#include <cstddef>
#include <string_view>  // for std::begin, at less cost than <iterator>
#include <type_traits>
#include <utility>

#include "ctlex/detail/base/spelling.hpp"
#include "ctlex/detail/grammar/entry.hpp"
#include "ctlex/detail/grammar/limits.hpp"
#include "ctlex/detail/grammar/texts.hpp"

namespace ctlex::detail {

// `merged` finds the one type that two builders use for kinds, or for modes. `void` stands for none, and the
// result is `mixed` where they disagree.
template <class First, class Second>
struct mixed {};
template <class Left, class Right>
struct merged {
  using type =
      std::conditional_t<std::is_void_v<Left> || std::is_same_v<Left, Right>, Right, mixed<Left, Right>>;
};
template <class Left>
struct merged<Left, void> {
  using type = Left;
};

// Modes may mix an unscoped enum with integers, as in flex's BEGIN(0).
template <class T>
concept unscoped_enum = std::is_enum_v<T> && std::is_convertible_v<T, int>;
template <unscoped_enum Left>
struct merged<Left, int> {
  using type = Left;
};
template <unscoped_enum Right>
struct merged<int, Right> {
  using type = Right;
};

// Kinds that convert to int mix freely. If just one unscoped enum is among them, that is the merged type, so
// that its enumerators can name the tokens.
struct several_enums {};
template <class T>
concept carried_as_int = std::is_same_v<T, int> || unscoped_enum<T> || std::is_same_v<T, several_enums>;

template <class Left, class Right>
struct merged_kinds : merged<Left, Right> {};
template <carried_as_int Left, carried_as_int Right>
  requires(!std::is_same_v<Left, Right>)
struct merged_kinds<Left, Right> {
  using type = std::conditional_t<std::is_same_v<Left, int>, Right,
                                  std::conditional_t<std::is_same_v<Right, int>, Left, several_enums>>;
};

template <class Kind, class Mode>
struct signature {
  using kind = Kind;
  using mode = Mode;

  template <class OtherKind, class OtherMode>
  auto operator+(signature<OtherKind, OtherMode>) const
      -> signature<typename merged_kinds<Kind, OtherKind>::type, typename merged<Mode, OtherMode>::type>;
};
using no_signature = signature<void, void>;

// Merges the signatures of a list of builders, 16 at a time, because Clang limits a fold expression to 256
// operands.
template <class... Types>
struct signature_sum {
  using type = decltype((no_signature{} + ... + Types{}));
};
template <class A, class B, class C, class D, class E, class F, class G, class H, class I, class J, class K,
          class L, class M, class N, class O, class P, class Next, class... Rest>
struct signature_sum<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Next, Rest...>
    : signature_sum<typename signature_sum<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P>::type, Next,
                    Rest...> {};

template <class T>
concept number_like = std::is_integral_v<T> || std::is_enum_v<T>;

// Whether the enum of a kind becomes part of the lexer's type. An unscoped enum that is a different type in
// each file, as an unnamed one is, does not, so that the files of a program can still pass each other a
// cursor.
template <class Kind>
concept remembered_enum = std::is_enum_v<Kind> && (!unscoped_enum<Kind> || !is_local_to_file<Kind>);

template <class Kind>
using kind_signature = signature<std::conditional_t<remembered_enum<Kind>, Kind, int>, void>;
template <class Mode>
using mode_signature = signature<void, std::conditional_t<std::is_enum_v<Mode>, Mode, int>>;

template <class Kind>
inline constexpr kind_form form_of = remembered_enum<Kind>        ? kind_form::enumerator
                                     : std::is_same_v<Kind, char> ? kind_form::character
                                                                  : kind_form::number;

// An option, or a mode in which a rule is active.
template <class Signature = no_signature>
struct number_builder {
  using types = Signature;
  static constexpr int count = 1;

  role what;
  long long value;
  kind_form form = kind_form::number;

  constexpr void write(entry*& out) const {
    *out++ = {what, value, "", 0, {}};
    out[-1].with.form = form;
  }
};

// The distinct modes given to .in(range). It has room for one more than a lexer may have, so that grammar.hpp
// sees too many and refuses them.
template <class Signature>
struct mode_range_builder {
  using types = Signature;
  static constexpr int count = limits::modes + 1;

  long long values[count]{};
  int size = 0;

  constexpr void add(long long value) {
    int at = 0;
    while (at < size && values[at] != value) ++at;
    if (at == size && size < count) values[size++] = value;
  }

  // A template's argument must fill its `count` entries, so there the last mode is repeated.
  constexpr void write(entry*& out) const {
    for (int at = 0; at < (at_compile_time() ? count : larger(size, 1)); ++at)
      *out++ = {
          size == 0 ? role::in_no_mode : role::in_mode, values[smaller(at, larger(size - 1, 0))], "", 0, {}};
  }
};

template <class Range>
using range_item = std::remove_cvref_t<decltype(*std::begin(std::declval<Range&>()))>;

// A pattern without a rule() around it, the text of .except() or .label(), or a definition's name or pattern.
template <class Text>
struct text_builder {
  using types = no_signature;
  static constexpr int count = 1;

  role what;
  Text text;

  constexpr void write(entry*& out) const {
    *out++ = {what, 0, text.data(), static_cast<int>(text.size()), {}};
    out[-1].with.has_doubtful_end = has_doubtful_end(text);
  }
};

template <std::size_t Index, class Builder>
struct group_member {
  Builder builder;
};

template <class Indices, class... Builders>
struct indexed_group;
template <std::size_t... Index, class... Builders>
struct indexed_group<std::index_sequence<Index...>, Builders...> : group_member<Index, Builders>... {
  using types = typename signature_sum<typename Builders::types...>::type;
  static constexpr int count = [] {
    const int counts[] = {0, Builders::count...};
    int sum = 0;
    for (const int each : counts) sum += each;
    return sum;
  }();

  constexpr void write([[maybe_unused]] entry*& out) const {
    [[maybe_unused]] const bool in_order[] = {
        true, (static_cast<const group_member<Index, Builders>&>(*this).builder.write(out), true)...};
  }
};

template <class... Builders>
using group_builder = indexed_group<std::index_sequence_for<Builders...>, Builders...>;

template <class... Builders>
constexpr group_builder<Builders...> make_group(const Builders&... builders) {
  return {{builders}...};
}

struct no_attachments {
  using types = no_signature;
  static constexpr int count = 0;
  constexpr void write(entry*& /*out*/) const {}
};

/// A rule, as `rule`, `literal`, `skip` and `invalid` return it. Each modifier returns a changed copy.
template <class Text, class Signature, class Attachments = no_attachments>
struct rule_builder {
  using types = Signature;
  static constexpr int count = 1 + Attachments::count;

  role what;
  long long kind;
  Text text;
  modifiers with{};
  Attachments attachments{};

  /// Matches letters in either case, as `(?i)` does.
  constexpr rule_builder ignore_case() const { return with_flag(&modifiers::ignore_case); }

  /// Stops at the rule's first match instead of its longest.
  constexpr rule_builder shortest() const { return with_flag(&modifiers::shortest); }

  /// Ends the rule's match where Perl would, and allows lazy repeats. Among rules the longest match still
  /// wins.
  constexpr rule_builder leftmost_first() const { return with_flag(&modifiers::leftmost_first); }

  /// Makes the rule active in every mode.
  constexpr rule_builder in_all() const { return with_flag(&modifiers::in_all); }

  /// Lets the token of a rule that changes the mode be empty.
  constexpr rule_builder allow_empty() const { return with_flag(&modifiers::allows_empty); }

  /// Takes the texts that `pattern` matches out of the rule's language.
  template <class Pattern, class Held = held_text<Pattern>>
  constexpr auto except(Pattern&& pattern) const {
    return attach(text_builder<Held>{role::exception, Held(pattern)});
  }

  /// Makes the rule active in these modes only.
  template <number_like First, number_like... Rest>
  constexpr auto in(First first, Rest... rest) const {
    return attach(number_builder<mode_signature<First>>{role::in_mode, static_cast<long long>(first)},
                  number_builder<mode_signature<Rest>>{role::in_mode, static_cast<long long>(rest)}...);
  }

  /// The same for the modes of a range, such as a vector. In a template it is slower to compile than a list.
  template <class Range>
    requires number_like<range_item<Range>>
  constexpr auto in(Range&& modes) const {
    static_assert(!std::is_same_v<range_item<Range>, char>,
                  "modes have no names: give .in() enumerators or integers");
    mode_range_builder<mode_signature<range_item<Range>>> all;
    for (const auto mode : modes) all.add(static_cast<long long>(mode));
    return attach(all);
  }

  /// Words for messages: the name of the rule's kind or, on an `invalid` rule, the reason for the error.
  template <class Words, class Held = held_text<Words>>
  constexpr auto label(Words&& words) const {
    return attach(text_builder<Held>{role::label, Held(words)});
  }

  /// Changes to `mode` after the match.
  template <number_like Mode>
  constexpr auto to(Mode mode) const {
    return changing<mode_signature<Mode>>(mode_change::to, static_cast<long long>(mode));
  }

  /// Saves the current mode and changes to `mode` after the match.
  template <number_like Mode>
  constexpr auto push(Mode mode) const {
    return changing<mode_signature<Mode>>(mode_change::push, static_cast<long long>(mode));
  }

  /// Returns to the last saved mode after the match.
  constexpr auto pop() const { return changing<no_signature>(mode_change::pop, 0); }

  constexpr void write(entry*& out) const {
    *out++ = {what, kind, text.data(), static_cast<int>(text.size()), with};
    out[-1].with.has_doubtful_end = has_doubtful_end(text);
    if constexpr (Attachments::count > 0) attachments.write(out);
  }

 private:
  constexpr rule_builder with_flag(bool modifiers::* flag) const {
    rule_builder result = *this;
    result.with.*flag = true;
    return result;
  }

  template <class... Builders>
  constexpr auto attach(const Builders&... builders) const {
    using all = group_builder<Attachments, Builders...>;
    using sum = decltype(Signature{} + typename all::types{});
    return rule_builder<Text, sum, all>{what, kind, text, with, make_group(attachments, builders...)};
  }

  template <class Added>
  constexpr auto changing(mode_change change, long long target) const {
    modifiers changed = with;
    changed.change = with.change == mode_change::none ? change : mode_change::conflicting;
    changed.target = target;
    return rule_builder<Text, decltype(Signature{} + Added{}), Attachments>{what, kind, text, changed,
                                                                            attachments};
  }
};

template <class T>
concept builder = requires { typename T::types; };

// A string stands for a rule of its own.
template <class Entry>
constexpr auto as_builder(Entry&& source) {
  if constexpr (builder<std::remove_cvref_t<Entry>>) {
    return source;
  } else {
    return text_builder<held_text<Entry>>{role::bare, held_text<Entry>(source)};
  }
}

}  // namespace ctlex::detail
