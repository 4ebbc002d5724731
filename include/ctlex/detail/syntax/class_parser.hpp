// Character classes: [a-z], [[:alpha:]], \d and \p{L}.
//
//   class    = "[" ["^"] operand {("&&" | "--") operand} "]"
//   operand  = {range | character | named class | class}
//
// To PCRE2, `&&`, `--` and `[` are plain characters inside a class. So the first two are operators only
// before a nested class or a \p: [a-z--[aeiou]] subtracts, but [a&&b] is a, & and b. And a class nests only
// in a class that has an operator.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <string_view>

#include "ctlex/detail/grammar/limits.hpp"
#include "ctlex/detail/syntax/class_programs.hpp"
#include "ctlex/detail/syntax/escapes.hpp"
#include "ctlex/detail/syntax/unicode.hpp"

namespace ctlex::detail {

// A POSIX class as pairs of first and last characters; empty for an unknown name.
constexpr std::string_view posix_class(std::string_view name) {
  if (name == "digit") return "09";
  if (name == "word") return "09AZ__az";
  if (name == "space") return "\t\r  ";
  if (name == "alnum") return "09AZaz";
  if (name == "alpha") return "AZaz";
  if (name == "ascii") return {"\0\x7F", 2};
  if (name == "blank") return "\t\t  ";
  if (name == "cntrl") return {"\0\x1F\x7F\x7F", 4};
  if (name == "graph") return "!~";
  if (name == "lower") return "az";
  if (name == "print") return " ~";
  if (name == "punct") return "!/:@[`{~";
  if (name == "upper") return "AZ";
  if (name == "xdigit") return "09AFaf";
  return {};
}

// Writes the program for a class (class_programs.hpp), all but its `finish`. The set on top of the stack must
// be empty.
class class_parser {
 public:
  constexpr class_parser(pattern_reader& reader, class_programs& out)
      : in_(reader), out_(out), is_utf8_(reader.flags.utf8) {}

  // Whether the reader stands at an escape for a class, such as \d.
  static constexpr bool at_class_escape(const pattern_reader& in) {
    if (in.peek() != '\\' || in.flags.glob) return false;
    const int letter = in.peek(1) | 32;
    if (in.flags.lex) return in.flags.utf8 && letter == 'p' && in.peek(2) == '{';
    return letter == 'd' || letter == 'w' || letter == 's' || letter == 'p' || letter == 'h';
  }

  // The length of the [:name:], [.name.] or [=name=] that starts here, or 0. The last two are POSIX's
  // collating forms, which are recognised only to be refused. A name that is one character but no letter, as
  // in [[.-.]], counts only at the end of a class.
  static constexpr int named_class_length(const pattern_reader& in) {
    const int mark = in.peek(1);
    if (in.peek() != '[' || (mark != ':' && (in.flags.lex || (mark != '.' && mark != '=')))) return 0;
    const int name = in.peek(2) == '^' ? 3 : 2;
    int end = name;
    while (end < longest_name && is_letter(in.peek(end))) ++end;
    if (end == name) {
      end = 2 + announced_length(static_cast<unsigned char>(in.peek(2)));
      const bool is_anchor = in.looking_at("[:<") || in.looking_at("[:>");
      if (in.flags.lex || (in.peek(end + 2) != ']' && !is_anchor)) return 0;
    }
    return in.peek(end) == mark && in.peek(end + 1) == ']' ? end + 2 : 0;
  }

  // Reads a bracketed class, or an escape for one. Returns whether its members are code points, not bytes.
  constexpr bool parse() {
    if (in_.peek() != '[') {
      class_escape();
      return is_utf8_;
    }
    bracketed(1);
    if (wide_offset_ >= 0 && !is_utf8_) in_.fail(reason::needs_utf8, wide_offset_);
    if (stray_offset_ >= 0 && is_utf8_) in_.fail(reason::ill_formed_utf8, stray_offset_);
    // A \p makes the whole class UTF-8, also what stands before it.
    for (int i = 0; is_utf8_ && i < folds_.size; ++i) out_.steps[folds_[i]].what = class_op::fold_unicode;
    return is_utf8_;
  }

 private:
  constexpr void bracketed(int depth) {
    if (lacks_outer_brackets()) return in_.fail(reason::posix_class_outside_class, in_.at);
    const int begin = in_.at++;
    if (depth > limits::class_nesting) return in_.fail(reason::too_large_class_nesting, begin);
    skip_marks();
    const bool negated = !is_quoting_ && (in_.eat('^') || (in_.flags.glob && in_.eat('!')));
    operand(begin, depth);
    while (in_.at < in_.size && !in_.eat(']')) {
      const bool intersects = in_.peek() == '&';
      in_.at += 2;
      has_operator_ = true;
      out_.add(class_op::open);
      operand(begin, depth);
      if (intersects) out_.add(class_op::negate);
      out_.add(class_op::subtract);
    }
    if (negated) out_.add(class_op::negate);
  }

  // Reads up to the closing bracket or an operator. The first item is neither, whatever it looks like.
  constexpr void operand(int class_begin, int depth) {
    skip_marks();
    do {
      if (in_.at == in_.size) return in_.fail(reason::unclosed_class, class_begin);
      if (out_.steps.size + listed_.size > limits::class_steps)
        return in_.fail(reason::too_large_classes, class_begin);
      const char next = is_quoting_ ? '\0' : in_.text[in_.at];
      // Each [ starts a search ahead, and the driver checks the work only between patterns.
      if (next == '[' && out_.work > limits::run_time_work)
        return in_.fail(reason::too_large_bracket_search, in_.at);
      if (next == '\\' && at_class_escape(in_)) {
        class_escape();
      } else if (next == '[' && at_named_class()) {
        named_class();
      } else if (next == '[' && may_open_class(0) && (has_operator_ || operator_follows())) {
        has_operator_ = true;
        nested(depth);
      } else {
        range();
      }
      skip_marks();
    } while (is_quoting_ || !at_operand_end(0));
    add_listed();
  }

  constexpr void nested(int depth) {
    add_listed();
    out_.add(class_op::open);
    bracketed(depth + 1);
    out_.add(class_op::unite);
  }

  constexpr void add_listed() {
    begin_member(false);
    out_.steps.append(listed_.data, listed_.size);
    listed_.size = 0;
    if (in_.flags.ignore_case) folds_.push(out_.steps.size);
    end_member(false, false);
  }

  constexpr bool at_operand_end(int ahead) const {
    const int next = in_.peek(ahead);
    return next == ']' || ((next == '&' || next == '-') && at_operator(ahead));
  }

  constexpr bool at_operator(int ahead) const {
    const int mark = in_.peek(ahead);
    if (!is_default_syntax_ || (mark != '&' && mark != '-') || in_.peek(ahead + 1) != mark) return false;
    if (in_.peek(ahead + 2) != '[') return in_.peek(ahead + 2) == '\\' && (in_.peek(ahead + 3) | 32) == 'p';
    // In [|&&[] and [*--[\]] the second [ is a plain member. It opens a class only if each [ gets its ].
    const int first = ahead + (in_.peek(ahead + 3) == '\\' ? 4 : 3);
    if (has_operator_ || in_.peek(first) != ']') return true;
    int open = 2;
    for (int at = first + 1; open > 0 && at < first + reach && in_.peek(at) >= 0; ++at) {
      open += depth_change(at);
      out_.work += 6;
    }
    return open == 0;
  }

  // At a [ inside a class: whether that class has an operator further on and is closed, if its brackets are
  // read as nested. So the second [ of [[a-z]--[x]] opens a class, but that of [[a-z] is a member.
  constexpr bool operator_follows() const {
    bool is_found = false;
    int open = 0;
    for (int ahead = 0; is_default_syntax_ && ahead < reach && in_.peek(ahead) >= 0; ++ahead) {
      const int next = in_.peek(ahead);
      if (next == ']' && open == 0) return is_found;
      if (open == 0 && at_operator(ahead)) is_found = true;
      open += depth_change(ahead);
      out_.work += 6;
    }
    return false;
  }

  // A [ just before a ] is a member, as in [a[], unless it follows an operator.
  constexpr bool may_open_class(int ahead) const {
    if (in_.peek(ahead + 1) != ']') return true;
    const int mark = in_.peek(ahead - 1);
    return (mark == '&' || mark == '-') && in_.peek(ahead - 2) == mark;
  }

  // 1 for an opening bracket, -1 for a closing one, and otherwise 0. It moves `ahead` to an escaped byte, or
  // to a ] that comes first in its class, since those are members.
  constexpr int depth_change(int& ahead) const {
    const int next = in_.peek(ahead);
    if (next == '[' && !may_open_class(ahead)) return 0;
    if (next == '[' && in_.peek(ahead + 1) == '^') ++ahead;
    if (next == '\\' || (next == '[' && in_.peek(ahead + 1) == ']')) ++ahead;
    return next == '[' ? 1 : next == ']' ? -1 : 0;
  }

  // Skips \Q, \E and, under (?xx), blanks.
  constexpr void skip_marks() {
    while (is_default_syntax_ && in_.at < in_.size) {
      const char next = in_.text[in_.at];
      if (next == '\\' && (in_.peek(1) == 'E' || (in_.peek(1) == 'Q' && !is_quoting_))) {
        is_quoting_ = in_.peek(1) == 'Q';
        in_.at += 2;
      } else if (in_.flags.free_spacing_in_classes && !is_quoting_ && (next == ' ' || next == '\t')) {
        ++in_.at;
      } else {
        return;
      }
    }
  }

  // Reads a range, or one character.
  constexpr void range() {
    const int begin = in_.at;
    const int first = member();
    skip_marks();
    if (is_quoting_ || !in_.looking_at("-") || at_operator(0))
      return listed_.push({class_op::range, first, first});
    ++in_.at;
    skip_marks();
    if (in_.at == in_.size || (!is_quoting_ && at_operand_end(0))) {
      listed_.push({class_op::range, first, first});
      return listed_.push({class_op::range, '-', '-'});
    }
    if (!is_quoting_ && (at_class_escape(in_) || at_named_class()))
      return in_.fail(reason::range_of_classes, begin);
    const int last = member();
    if (last < first) return in_.fail(reason::range_out_of_order, begin);
    // flex folds a range only between letters of one case.
    const bool is_in_one_case = is_letter(first) && is_letter(last) && (first & 32) == (last & 32);
    const bool is_exact =
        in_.flags.lex && in_.flags.ignore_case && !is_in_one_case && (last < 0x80 || !is_utf8_);
    (is_exact ? out_.steps : listed_).push({class_op::range, first, last});
  }

  constexpr int member() {
    const int begin = in_.at;
    const character found = is_quoting_ ? in_.typed() : typed_or_escaped(in_);
    if (found.is_wide && wide_offset_ < 0) wide_offset_ = begin;
    if (!found.is_wide && as_byte(in_.text[begin]) >= 0x80) stray_offset_ = begin;
    return found.value;
  }

  // ---- Named classes

  // [:digit:] or [^:digit:], where [[:digit:]] is meant. flex and fnmatch take the letters as members.
  constexpr bool lacks_outer_brackets() const {
    const int colon = in_.peek(1) == '^' ? 2 : 1;
    if (in_.peek(colon) != ':' || !is_default_syntax_) return false;
    const int name = in_.peek(colon + 1) == '^' ? colon + 2 : colon + 1;
    int end = name;
    while (end < longest_name && is_letter(in_.peek(end))) ++end;
    return end > name + 1 && in_.peek(end) == ':' && in_.peek(end + 1) == ']';
  }

  constexpr bool at_named_class() const { return named_class_length(in_) > 0; }

  constexpr void named_class() {
    const int begin = in_.at++;
    if (!in_.eat(':')) return in_.fail(reason::unsupported_collation, begin);
    const bool negated = in_.eat('^');
    char name[longest_name]{};
    std::size_t length = 0;
    for (; !in_.eat(':'); ++in_.at)  // flex takes the name in any case
      name[length++] = static_cast<char>(in_.text[in_.at] | (in_.flags.lex ? 32 : 0));
    if (posix_class({name, length}).empty() || !in_.eat(']'))
      return in_.fail(reason::undefined_name_of_class, begin);
    include_posix_class({name, length}, negated);
  }

  constexpr void class_escape() {
    const int letter = in_.peek(1);
    const bool negated = letter < 'a';
    in_.at += 2;
    switch (letter | 32) {
      case 'd': return include_posix_class("digit", negated);
      case 'w': return include_posix_class("word", negated);
      case 's': return include_posix_class("space", negated);
      case 'h': return horizontal_space(negated);
      default: return property(negated);
    }
  }

  // PCRE2's list. A class of bytes keeps the members below 256.
  constexpr void horizontal_space(bool negated) {
    begin_member(negated);
    for (const int each : {0x9, 0x20, 0xA0, 0x1680, 0x180E, 0x202F, 0x205F, 0x3000})
      out_.add(class_op::range, each, each);
    out_.add(class_op::range, 0x2000, 0x200A);
    end_member(false, negated);
    out_.work += 60;
  }

  constexpr void property(bool negated) {
    const int begin = in_.at - 2;
    const bool braced = in_.eat('{');
    if (braced && in_.eat('^')) negated = !negated;
    const int name = in_.at;
    if (braced ? !in_.skip_past("}") : in_.at == in_.size)
      return in_.fail(reason::undefined_name_of_property, begin);
    if (!braced) ++in_.at;
    std::string_view spelling = in_.since(name);
    if (braced) spelling.remove_suffix(1);
    const named_property found = find_property(spelling);
    if (found.number < 0) return in_.fail(reason::undefined_name_of_property, begin);
    out_.work += 1200;
    is_utf8_ = true;
    begin_member(negated != found.is_negated);
    out_.add(class_op::property, found.number);
    end_member(true, negated != found.is_negated);
  }

  constexpr void include_posix_class(std::string_view name, bool negated) {
    const bool is_unicode = in_.flags.unicode_classes && in_.flags.utf8;
    begin_member(negated);
    if (is_unicode) out_.add(class_op::property, property_of_posix_class(name));
    const std::string_view bounds = is_unicode ? "" : posix_class(name);
    for (std::size_t i = 0; i < bounds.size(); i += 2) out_.add(class_op::range, bounds[i], bounds[i + 1]);
    // The others, but for `ascii`, have all cases of their letters already.
    end_member(is_unicode && (name == "lower" || name == "upper"), negated);
    out_.work += is_unicode ? 200 : 60;
  }

  // A part of the class that is folded or negated on its own needs a set of its own.
  constexpr void begin_member(bool negated) {
    if (negated || in_.flags.ignore_case) out_.add(class_op::open);
  }

  constexpr void end_member(bool folds_unicode, bool negated) {
    if (in_.flags.ignore_case) out_.add(folds_unicode ? class_op::fold_unicode : class_op::fold_ascii);
    if (negated) out_.add(class_op::negate);
    if (negated || in_.flags.ignore_case) out_.add(class_op::unite);
  }

  static constexpr int longest_name = 32;
  static constexpr int reach = 1000;  // how far to search for brackets; a bound keeps parsing linear

  pattern_reader& in_;
  class_programs& out_;
  bool is_utf8_;
  bool is_default_syntax_ = !in_.flags.lex && !in_.flags.glob;
  bool has_operator_ = false;  // so far, or known to follow
  bool is_quoting_ = false;    // after \Q
  vec<int> folds_;             // the steps that fold the case of listed_
  // The characters and ranges of the current operand. Their case is folded apart from named classes such as
  // \W, which must not be folded once they are negated.
  vec<class_step> listed_;
  int wide_offset_ = -1;   // of the first member that needs UTF-8
  int stray_offset_ = -1;  // of a raw byte above 0x7F, which is an error under UTF-8
};

}  // namespace ctlex::detail
