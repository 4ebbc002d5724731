// What stands between a pattern's atoms: repeats, flags, the openings of groups, and comments.
#pragma once

#include <string_view>

#include "ctlex/detail/base/look_around.hpp"
#include "ctlex/detail/syntax/pattern_reader.hpp"
#include "ctlex/detail/syntax/tree.hpp"

namespace ctlex::detail {

// Skips one comment, an empty \Q\E, a \E or, under (?x), one space. Returns whether there was one.
constexpr bool skip_ignored(pattern_reader& in) {
  const int begin = in.at;
  const int next = in.peek();
  if (next == '(' && in.looking_at("(?#")) {
    if (!in.skip_past(")")) in.fail(reason::unclosed_group, begin);
  } else if (next == '\\') {
    if (!in.flags.lex) in.at += in.peek(1) == 'E' ? 2 : in.looking_at("\\Q\\E") ? 4 : 0;
  } else if (!in.flags.free_spacing) {
    return false;
  } else if (next == ' ' || (next >= '\t' && next <= '\r')) {
    ++in.at;
  } else if (!in.flags.lex && next == '#') {
    in.skip_past("\n");
  } else if (in.flags.lex && in.looking_at("/*")) {
    in.at += 2;
    if (!in.skip_past("*/")) in.fail(reason::unclosed_group, begin);
  }
  return in.at > begin;
}

inline constexpr repeat_counts no_repeat{-1, -1};

// The reader stands at a brace, and stays there if that opens no count.
constexpr repeat_counts read_counts(pattern_reader& in) {
  const int begin = in.at++;
  bool has_blanks = false;
  const auto number_between_blanks = [&] {
    while (in.eat(' ') || in.eat('\t')) has_blanks = true;
    const int value = in.number(10, in.size);
    while (in.eat(' ') || in.eat('\t')) has_blanks = true;
    return value;
  };
  const int least = number_between_blanks();
  const int most = in.eat(',') ? number_between_blanks() : least;
  if ((least < 0 && most < 0) || !in.eat('}')) {
    in.at = begin;
    return no_repeat;
  }
  // Some engines read {1, 2} and {,2} as counts, and others as text, so both are refused.
  if (has_blanks) in.fail(reason::unsupported_blank_in_count, begin);
  if (least < 0) in.fail(reason::unsupported_count, begin);
  return {least, most};
}

constexpr repeat_counts read_repeat(pattern_reader& in) {
  switch (in.peek()) {
    case '*': ++in.at; return {0, -1};
    case '+': ++in.at; return {1, -1};
    case '?': ++in.at; return {0, 1};
    case '{': return read_counts(in);
    default: return no_repeat;
  }
}

// Letters such as `is-x`. flex takes them in either case.
constexpr void read_flags(pattern_reader& in) {
  for (bool on = true;; ++in.at) {
    switch (in.flags.lex && is_letter(in.peek()) ? in.peek() | 32 : in.peek()) {
      case 'i': in.flags.ignore_case = on; break;
      case 's': in.flags.dot_all = on; break;
      case 'm': in.flags.multiline = on; break;
      case 'u': in.flags.utf8 = on; break;
      case 'U': in.flags.ungreedy = on; break;
      case 'x':
        in.flags.free_spacing = on;
        in.flags.free_spacing_in_classes = on && !in.flags.lex && in.peek(-1) == 'x';  // (?xx)
        break;
      case '-':
        if (!on) return;
        on = false;
        break;
      default: return;
    }
  }
}

// (?i), which lasts to the end of the enclosing group. Returns whether that is what the parenthesis opens.
constexpr bool set_flags(pattern_reader& in) {
  if (in.peek(1) != '?') return false;
  const pattern_reader before = in;
  in.at += 2;
  read_flags(in);
  if (in.at > before.at + 2 && in.eat(')')) return true;
  in = before;
  return false;
}

// Reads a group's name, and the `closer` after it.
constexpr std::string_view read_group_name(pattern_reader& in, char closer) {
  const int begin = in.at;
  while (in.at < in.size && word_bytes.has(in.peek())) ++in.at;
  const std::string_view name = in.since(begin);
  if (name.empty() || is_digit(name[0]) || !in.eat(closer)) in.fail(reason::bad_name_of_group, begin);
  return name;
}

enum class group_kind : unsigned char { capturing, plain, look_around };

struct group_opening {
  group_kind kind;
  std::string_view name{};
  anchor test{};  // of a lookaround
};

// Reads from a parenthesis to the group's first atom, and sets the group's flags.
constexpr group_opening open_group(pattern_reader& in) {
  const int begin = in.at++;
  if (!in.eat('?')) return {group_kind::capturing};
  if (in.eat('=')) return {group_kind::look_around, {}, anchor::ahead};
  if (in.eat('!')) return {group_kind::look_around, {}, anchor::not_ahead};
  if (in.looking_at("<=") || in.looking_at("<!")) {
    in.at += 2;
    return {group_kind::look_around, {}, in.peek(-1) == '=' ? anchor::behind : anchor::not_behind};
  }
  if (in.looking_at("P=")) in.fail(reason::backreference, begin);
  if (in.peek() == '<' || in.peek() == '\'' || in.looking_at("P<")) {
    in.eat('P');
    return {group_kind::capturing, read_group_name(in, in.text[in.at++] == '<' ? '>' : '\'')};
  }
  read_flags(in);
  if (!in.eat(':')) in.fail(in.at == in.size ? reason::unclosed_group : reason::unsupported_group, begin);
  return {group_kind::plain};
}

}  // namespace ctlex::detail
