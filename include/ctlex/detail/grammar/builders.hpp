// Builders: the values that are written as arguments of lexer<...>, such as `rule(1, "a+").in(2)` or `utf8`.
//
// Each has a structural type, as a template argument must. Its write() appends `count` entries (entry.hpp),
// and its `types` is a `signature`, which names the C++ types of the token kinds and the modes that it uses.
#pragma once

#include <cstddef>
#include <string_view>  // for std::begin, at less cost than <iterator>
#include <type_traits>
#include <utility>

#include "ctlex/detail/grammar/limits.hpp"
#include "ctlex/detail/grammar/signature.hpp"
#include "ctlex/detail/grammar/texts.hpp"

namespace ctlex::detail {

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
struct bundle_member {
  Builder builder;
};

template <class Indices, class... Builders>
struct indexed_bundle;
template <std::size_t... Index, class... Builders>
struct indexed_bundle<std::index_sequence<Index...>, Builders...> : bundle_member<Index, Builders>... {
  using types = typename signature_sum<typename Builders::types...>::type;
  static constexpr int count = [] {
    const int counts[] = {0, Builders::count...};
    int sum = 0;
    for (const int each : counts) sum += each;
    return sum;
  }();

  constexpr void write([[maybe_unused]] entry*& out) const {
    [[maybe_unused]] const bool in_order[] = {
        true, (static_cast<const bundle_member<Index, Builders>&>(*this).builder.write(out), true)...};
  }
};

template <class... Builders>
using bundle_builder = indexed_bundle<std::index_sequence_for<Builders...>, Builders...>;

template <class... Builders>
constexpr bundle_builder<Builders...> make_bundle(const Builders&... builders) {
  return {{builders}...};
}

// The entries for .in(), on a rule or on a group.
template <number_like Mode>
constexpr number_builder<mode_signature<Mode>> mode_entry(Mode mode) {
  return {role::in_mode, static_cast<long long>(mode)};
}

template <class Range>
constexpr auto modes_in_range(Range& modes) {
  static_assert(!std::is_same_v<range_item<Range>, char>,
                "modes have no names: give .in() enumerators or integers");
  mode_range_builder<mode_signature<range_item<Range>>> all;
  for (const auto mode : modes) all.add(static_cast<long long>(mode));
  return all;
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
    return attach(mode_entry(first), mode_entry(rest)...);
  }

  /// The same for the modes of a range, such as a vector. In a template it is slower to compile than a list.
  template <class Range>
    requires number_like<range_item<Range>>
  constexpr auto in(Range&& modes) const {
    return attach(modes_in_range(modes));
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
    using all = bundle_builder<Attachments, Builders...>;
    using sum = decltype(Signature{} + typename all::types{});
    return rule_builder<Text, sum, all>{what, kind, text, with, make_bundle(attachments, builders...)};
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

/// Several entries as one, as `group` returns them. Each modifier returns a changed copy, and applies to the
/// rules.
template <class Members, class Modes = no_attachments>
struct bundle_with_modifiers {
  using types = decltype(typename Members::types{} + typename Modes::types{});
  static constexpr int count = 2 + Modes::count + Members::count;

  Members members;
  Modes modes{};
  bool is_in_all = false;
  bool ignores_case = false;

  /// Makes the rules active in these modes only. A rule or an inner group with its own `.in` or `.in_all`
  /// keeps it.
  template <number_like First, number_like... Rest>
  constexpr auto in(First first, Rest... rest) const {
    return with_modes(make_bundle(modes, mode_entry(first), mode_entry(rest)...));
  }

  /// The same for the modes of a range.
  template <class Range>
    requires number_like<range_item<Range>>
  constexpr auto in(Range&& range) const {
    return with_modes(make_bundle(modes, modes_in_range(range)));
  }

  /// The same for every mode.
  constexpr bundle_with_modifiers in_all() const { return {members, modes, true, ignores_case}; }

  /// The rules match letters in either case.
  constexpr bundle_with_modifiers ignore_case() const { return {members, modes, is_in_all, true}; }

  constexpr void write(entry*& out) const {
    *out++ = {role::bundle_start, is_in_all ? 1 : 0, "", 0, {}};
    modes.write(out);
    entry* each = out;
    members.write(out);
    for (; ignores_case && each != out; ++each)
      each->with.ignore_case = each->with.ignore_case || is_rule(each->what);
    *out++ = {role::bundle_end, 0, "", 0, {}};
  }

 private:
  template <class More>
  constexpr bundle_with_modifiers<Members, More> with_modes(const More& more) const {
    return {members, more, is_in_all, ignores_case};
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
