// What `replace` puts in a match's place: a format such as "$2.${year}", or what a function gives.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "ctlex/detail/api/dynamic_grammar.hpp"
#include "ctlex/detail/api/source.hpp"
#include "ctlex/detail/api/token.hpp"
#include "ctlex/detail/base/raise.hpp"
#include "ctlex/detail/grammar/groups.hpp"

namespace ctlex::detail {

template <class Text, class Char>
concept text_in = std::is_convertible_v<Text, any_text::with_units<Char>>;

template <class Char>
constexpr std::basic_string_view<Char> view_of_text(any_text::with_units<Char> text) {
  return {text.data, text.size};
}

// Names and messages are in UTF-8, whatever the format's width.
template <class Char>
constexpr vec<char> in_utf8(std::basic_string_view<Char> text) {
  vec<char> bytes;
  for (std::size_t at = 0; at < text.size();) {
    if constexpr (wide_character<Char>) {
      const decoded next = decode(text.data() + at, text.size() - at);
      char sequence[4]{};
      bytes.append(sequence, encode_utf8(next.code_point < 0 ? 0xFFFD : next.code_point, sequence));
      at += static_cast<std::size_t>(next.length);
    } else {
      bytes.push(text[at++]);
    }
  }
  return bytes;
}

constexpr std::string_view view_of_bytes(const vec<char>& bytes) {
  return {bytes.data, static_cast<std::size_t>(bytes.size)};
}

// A format that has been checked, as a list of plain texts and groups.
template <class Char>
class replacement_format {
  using view = std::basic_string_view<Char>;

 public:
  // Throws pattern_error. `format` must outlive this.
  constexpr replacement_format(view format, const group_list& groups) : format_(format) {
    std::size_t at = 0;
    for (std::size_t dollar = 0; (dollar = format.find('$', at)) != view::npos;) {
      const reference found = read_reference(dollar, groups);
      const bool keeps_dollar = found.group == no_group;
      parts_.push_back({format.substr(at, dollar - at + (keeps_dollar ? 1 : 0)), found.group});
      needs_groups_ = needs_groups_ || found.group > 0;
      at = found.end;
    }
    ending_ = format.substr(at);
  }

  // $0 is not counted, since the search has already found it.
  constexpr bool needs_groups() const { return needs_groups_; }

  constexpr void write(std::basic_string<Char>& out, auto text_of_group) const {
    for (const part& each : parts_) {
      out += each.before;
      if (each.group != no_group) out += text_of_group(each.group);
    }
    out += ending_;
  }

 private:
  static constexpr int no_group = -1;

  struct part {
    view before;
    int group;
  };

  // A $ and what belongs to it. $$ has no group.
  struct reference {
    int group;
    std::size_t end;
  };

  constexpr reference read_reference(std::size_t dollar, const group_list& groups) const {
    const view rest = format_.substr(dollar + 1);
    if (rest.starts_with('$')) return {no_group, dollar + 2};
    if (const std::size_t length = count_digits(rest); length > 0)
      return {find_group(rest.substr(0, length), dollar, groups), dollar + 1 + length};
    if (!rest.starts_with('{'))
      refuse(dollar, "stray $: write $$ for a dollar sign, $0 for the match, and $1 or ${name} for a group");
    const std::size_t close = rest.find('}');
    if (close == view::npos) refuse(dollar, "unclosed ${: add the }, or write $${ for the text ${");
    if (close == 1)
      refuse(dollar, "empty ${}: put a group's name or number in it, or write $${} for the text");
    return {find_group(rest.substr(1, close - 1), dollar, groups), dollar + 2 + close};
  }

  static constexpr std::size_t count_digits(view text) {
    std::size_t count = 0;
    while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
    return count;
  }

  // Stops at a number that is too large for any pattern.
  static constexpr int number_of(view digits) {
    int number = 0;
    for (const Char digit : digits)
      number = smaller(10 * number + static_cast<int>(digit - '0'), 100'000'000);
    return number;
  }

  constexpr int find_group(view label, std::size_t dollar, const group_list& groups) const {
    const int group =
        count_digits(label) == label.size() ? number_of(label) : groups.find(view_of_bytes(in_utf8(label)));
    if (group < 0 || group > groups.count) refuse_group(label, dollar, groups);
    return group;
  }

  [[noreturn]] void refuse_group(view label, std::size_t dollar, const group_list& groups) const {
    message why = explain_groups(reason::no_such_group, view_of_bytes(in_utf8(label)), groups);
    if (format_[dollar + 1] != '{') {
      const int first = number_of(label.substr(0, 1));
      if (first <= groups.count) {
        why.add("\nbefore a digit, put the group's number in braces: ${");
        why.add_number(first);
        why.add("}");
      }
      why.add("\nfor a dollar sign, write $$");
    }
    refuse(dollar, view_of_bytes(why.text));
  }

  // The lines are those of a fault in a pattern: the reason and the remedy, the place, the format, a caret.
  [[noreturn]] void refuse(std::size_t dollar, std::string_view reason) const {
    const vec<char> before = in_utf8(format_.substr(0, dollar));
    message out;
    out.add(reason);
    out.add("\nin the format, offset ");
    out.add_number(static_cast<long long>(dollar));
    out.add(":\n");
    const int column = out.add_excerpt(view_of_bytes(in_utf8(format_)), before.size);
    out.add("\n");
    out.text.grow_to(out.text.size + column, ' ');
    out.add("^");
    raise(dynamic_grammar::error_from(out, -1, static_cast<int>(dollar)));
  }

  view format_;
  std::vector<part> parts_;
  view ending_;
  bool needs_groups_ = false;
};

// What `replace_matches` needs to know of a template.
template <class Regex>
class static_replacer {
 public:
  static constexpr bool may_have_groups = Regex::group_count() > 0;

  static constexpr auto find_all(auto text) { return Regex::find_all(text); }
  static constexpr auto groups(auto text, auto found) { return Regex::groups(text, found); }
  static constexpr auto group(const auto& all, int number) { return all.at(number); }

  // The regex's own list points into a checkpoint (driver/checkpoint.hpp), which would bring megabytes into
  // the program. So only the names are kept, and the list is made again from those.
  static constexpr group_list list_groups() {
    group_list list;
    for (const char* name = names.data(); name != names.data() + names.size();) {
      const std::string_view next = name;
      ++list.count;
      if (!next.empty()) list.name_last(next);
      name += next.size() + 1;
    }
    return list;
  }

 private:
  // Each group's name, if it has one, and a NUL.
  static constexpr vec<char> joined_names() {
    const group_list list = access::groups<Regex>();
    message joined;
    for (int group = 1; group <= list.count; ++group) {
      joined.add(list.name_of(group));
      joined.text.push('\0');
    }
    return joined.text;
  }

  static constexpr std::size_t names_size = [] { return static_cast<std::size_t>(joined_names().size); }();
  static constexpr auto names = [] {
    const vec<char> joined = joined_names();
    std::array<char, names_size> kept{};
    copy_items(kept.data(), joined.data, joined.size);
    return kept;
  }();
};

// The same for a dynamic_regex. It holds a copy, since the user's function may assign to the original.
template <class Regex>
struct dynamic_replacer {
  static constexpr bool may_have_groups = true;
  Regex regex;

  auto find_all(auto text) const { return regex.find_all(text); }
  auto groups(auto text, auto found) const { return regex.groups(text, found); }
  static auto group(const auto& all, int number) { return all.get(number); }
  const group_list& list_groups() const { return access::state(regex)->groups; }
};

// Copies the text, but lets `write(out, match)` write in place of each match.
template <class Char>
constexpr std::basic_string<Char> rewrite(const auto& replacer, std::basic_string_view<Char> text,
                                          auto write) {
  std::basic_string<Char> out;
  out.reserve(text.size());
  std::size_t copied = 0;
  for (const basic_match<Char> found : replacer.find_all(text)) {
    out += text.substr(copied, found.offset - copied);
    write(out, found);
    copied = found.offset + found.text.size();
  }
  out += text.substr(copied);
  return out;
}

template <class Replacer, class Char>
constexpr std::basic_string<Char> replace_by_format(const Replacer& replacer,
                                                    std::basic_string_view<Char> text,
                                                    std::basic_string_view<Char> written) {
  const replacement_format<Char> format(written, replacer.list_groups());
  return rewrite(replacer, text, [&](std::basic_string<Char>& out, basic_match<Char> found) {
    if constexpr (Replacer::may_have_groups) {
      if (format.needs_groups()) {
        const auto groups = replacer.groups(text, found);
        return format.write(out, [&](int number) { return Replacer::group(groups, number); });
      }
    }
    format.write(out, [&](int /*zero*/) { return found.text; });
  });
}

template <class Char, class Function>
constexpr std::basic_string<Char> replace_by_function(const auto& replacer, std::basic_string_view<Char> text,
                                                      Function& function) {
  using groups_type = decltype(replacer.groups(text, basic_match<Char>{}));
  constexpr bool takes_groups = std::is_invocable_v<Function&, groups_type>;
  static_assert(takes_groups,
                "replace needs a format of the text's width, or a function that takes the groups by value or "
                "const reference, such as [](auto groups) { ... }");
  if constexpr (takes_groups) {
    constexpr bool gives_text = text_in<std::invoke_result_t<Function&, groups_type>, Char>;
    static_assert(gives_text,
                  "the function given to replace must return a string or a view, of the text's width");
    if constexpr (gives_text) {
      return rewrite(replacer, text, [&](std::basic_string<Char>& out, basic_match<Char> found) {
        // One statement, so that the groups and a temporary result both last until they are copied.
        out += view_of_text<Char>(function(replacer.groups(text, found)));
      });
    }
  }
  return {};
}

template <class Char, class With>
constexpr std::basic_string<Char> replace_matches(const auto& replacer, std::basic_string_view<Char> text,
                                                  With& with) {
  if constexpr (text_in<With&, Char>) {
    return replace_by_format(replacer, text, view_of_text<Char>(with));
  } else {
    return replace_by_function(replacer, text, with);
  }
}

}  // namespace ctlex::detail
