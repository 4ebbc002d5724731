// The parts of a pattern that contain no other pattern: characters, classes, anchors and Lex's strings.
#pragma once

#include "ctlex/detail/base/look_around.hpp"
#include "ctlex/detail/grammar/limits.hpp"
#include "ctlex/detail/syntax/class_parser.hpp"
#include "ctlex/detail/syntax/operators.hpp"

namespace ctlex::detail {

// What a pattern has, as bits.
namespace pattern_traits {
inline constexpr int code_points = 1;      // a character outside ASCII, or a class of code points
inline constexpr int unfolded_letter = 2;  // such a letter under (?i) without (?u)
inline constexpr int long_lookahead = 4;   // a lookahead for more than one character
}  // namespace pattern_traits

// For `ab(?=c)`, or Lex's `ab/c`, the token is `ab` and the trailing context is `c`.
struct parsed_pattern {
  subtree token;
  subtree context;      // after a context_start marker; without nodes if there is no trailing context
  bool starts_in_utf8;  // whether UTF-8 is on at its first atom, as in (?u)a
  bool has_long_lookahead = false;
};

// Each function reads one atom and appends one subtree.
class atom_parser {
 public:
  constexpr int traits() const { return traits_; }

 protected:
  constexpr atom_parser(syntax_tree& tree, const pattern_reader& reader) : tree_(tree), in_(reader) {}

  constexpr void add_character(character found) {
    const int value = found.value;
    // U+212A, the Kelvin sign, folds to k, and U+017F, the long s, to s. So these letters need a class too.
    const bool folds_wide = in_.flags.ignore_case && in_.flags.utf8 &&
                            (value >= 0x80 || (value | 32) == 'k' || (value | 32) == 's');
    if (!folds_wide && (value < 0x80 || !(found.is_wide || in_.flags.utf8))) {
      const bool either_case = in_.flags.ignore_case && is_letter(value);
      return tree_.nodes.push(
          {either_case ? op::letter : op::byte, either_case ? value | 32 : value, origin_});
    }
    if (!is_scalar_value(value)) return in_.fail(reason::not_a_character, atom_begin_);
    const bool has_case = in_.flags.ignore_case && has_other_case(value);
    if (!has_case || !folds_wide) {
      traits_ |= pattern_traits::code_points | (has_case ? pattern_traits::unfolded_letter : 0);
      return tree_.nodes.push({op::character, value, origin_});
    }
    tree_.classes.add(class_op::range, value, value);
    tree_.classes.add(class_op::fold_unicode);
    add_class(true);
  }

  // As add_character for each of the ASCII characters that come next, at a third of the cost, since most of a
  // large lexer is keywords. Returns their number.
  constexpr int add_ascii_text() {
    const bool ignores_case = in_.flags.ignore_case;
    if (ignores_case && in_.flags.utf8) return 0;
    const int begin = in_.at;
    tree_.nodes.reserve(tree_.nodes.size + in_.size - begin);
    node* out = tree_.nodes.data + tree_.nodes.size;
    int at = begin;
    for (int byte = 0; at < in_.size && (byte = in_.text[at] & 0xFF) < 0x80; ++at)
      *out++ = ignores_case && (byte | 32) >= 'a' && (byte | 32) <= 'z' ? node{op::letter, byte | 32, at}
                                                                        : node{op::byte, byte, at};
    tree_.nodes.size += at - begin;
    return (in_.at = at) - begin;
  }

  // Any character but one, or any at all for -1.
  constexpr void add_all_but(int excluded) {
    if (excluded >= 0) tree_.classes.add(class_op::range, excluded, excluded);
    tree_.classes.add(class_op::negate);
    add_class(in_.flags.utf8);
  }

  constexpr void dot() {
    ++in_.at;
    add_all_but(in_.flags.dot_all ? -1 : '\n');
  }

  constexpr void character_class() {
    if (in_.peek(1) == '[' && !in_.flags.lex) {
      if (in_.looking_at("[[:<:]]")) return add_word_anchor(anchor::word_start, 7);
      if (in_.looking_at("[[:>:]]")) return add_word_anchor(anchor::word_end, 7);
    }
    const bool is_utf8 = class_parser(in_, tree_.classes).parse();
    while (at_class_operator()) {
      const class_op operation = in_.peek(1) == '-' ? class_op::subtract : class_op::unite;
      in_.at += 3;
      if (in_.peek() != '[') {
        in_.fail(reason::unsupported_class_operand, in_.at - 3);
        break;
      }
      tree_.classes.add(class_op::open);
      class_parser(in_, tree_.classes).parse();
      tree_.classes.add(operation);
    }
    add_class(is_utf8);
  }

  constexpr bool at_class_operator() const {
    return in_.flags.lex && (in_.looking_at("{-}") || in_.looking_at("{+}"));
  }

  constexpr void escape() {
    if (class_parser::at_class_escape(in_)) return character_class();
    switch (in_.flags.lex ? 0 : in_.peek(1)) {
      case 'A': return add_anchor(anchor::text_start, 2);
      case 'z': return add_anchor(anchor::text_end, 2);
      case 'Z': return add_anchor(anchor::last_line_end, 2);
      case 'b': return add_word_anchor(anchor::boundary, 2);
      case 'B': return add_word_anchor(anchor::not_boundary, 2);
      case 'R': return line_break();
      case 'N': return not_line_feed();
      default: break;
    }
    // \12 is octal unless the pattern has that many groups.
    if (groups_ >= 10 && at_backreference()) return in_.fail(reason::backreference, in_.at);
    add_character(escape_reader(in_).read());
  }

  constexpr void add_anchor(anchor test, int length, int label = 0) {
    in_.at += length;
    tree_.nodes.push({op::anchor, condition_of(test, label), origin_});
  }

  // Lex's "text".
  constexpr void quoted() {
    const int begin = in_.at++;
    int count = 0;
    for (; !in_.eat('"'); ++count) {
      if (in_.at == in_.size) return in_.fail(reason::unclosed_string, begin);
      if (begin_atom()) add_character(typed_or_escaped(in_));
    }
    tree_.join(op::concatenate, count);
  }

  // \Q...\E. Each character is an atom: this adds all but the last, and returns their number. It stops at the
  // last, which the caller must read as typed.
  constexpr int quotation() {
    in_.at += 2;
    for (int count = 0; in_.at < in_.size && begin_atom(); ++count) {
      pattern_reader after = in_;
      const character found = after.typed();
      if (after.at == after.size || after.looking_at("\\E")) return count;
      in_.at = after.at;
      add_character(found);
    }
    return 0;
  }

  // The classes of the nodes from `begin` on, if those are one character or class, or several joined by |.
  // Otherwise none.
  constexpr vec<int> classes_from(int begin) {
    vec<int> classes;
    tree_walk walk;
    for (walk.start({begin, tree_.nodes.size}); walk.frames.size > 0; tree_.classes.work += 20) {
      const node each = walk.next(tree_);
      if (each.kind == op::alternate || each.kind == op::group) continue;
      if (tree_.classes.steps.size > limits::class_steps) in_.fail(reason::too_large_classes, atom_begin_);
      if (each.kind > op::char_class || in_.has_failed()) return {};
      if (each.kind == op::letter) tree_.classes.add(class_op::range, each.value - 32, each.value - 32);
      if (each.kind != op::char_class) tree_.classes.add(class_op::range, each.value, each.value);
      const class_unit unit = each.kind == op::character ? class_unit::code_points : class_unit::bytes;
      classes.push(each.kind == op::char_class ? each.value : tree_.classes.finish(unit, in_.entry));
    }
    return classes;
  }

  // Appends a lookaround for those classes. (?=a|b) is (?=a)|(?=b), and (?!a|b) is (?!a)(?!b).
  constexpr void add_look_around(anchor test, const vec<int>& classes, class_unit unit, int offset) {
    for (const int each : classes) {
      const int label = tree_.classes.look_at(each, unit, in_.entry, offset);
      tree_.nodes.push({op::anchor, condition_of(test, label), traces_origin_ ? offset : origin_});
    }
    tree_.join(test == anchor::ahead || test == anchor::behind ? op::alternate : op::concatenate,
               classes.size);
  }

  // Ends the class whose program (class_programs.hpp) has just been written, and appends its leaf.
  constexpr void add_class(bool is_utf8) {
    if (tree_.classes.steps.size > limits::class_steps) in_.fail(reason::too_large_classes, atom_begin_);
    if (in_.has_failed()) return tree_.classes.abandon();
    if (is_utf8) traits_ |= pattern_traits::code_points;
    const class_unit unit = is_utf8 ? class_unit::code_points : class_unit::bytes;
    tree_.nodes.push({op::char_class, tree_.classes.finish(unit, in_.entry), origin_});
  }

  constexpr bool begin_atom() {
    atom_begin_ = in_.at;
    if (traces_origin_) origin_ = in_.at;
    if (tree_.nodes.size + referenced_ - first_node_ <= limits::tree_nodes) return true;
    in_.fail(reason::too_large_expansion, in_.at);
    return false;
  }

  syntax_tree& tree_;
  pattern_reader in_;
  int first_node_ = tree_.nodes.size;
  int referenced_ = 0;  // how many nodes it would add to write out the counts and definitions so far
  int atom_begin_ = 0;
  int traits_ = 0;
  int groups_ = 0;             // how many capturing groups have opened so far
  int origin_ = -1;            // the offset that new leaves record
  bool traces_origin_ = true;  // false inside definitions and exceptions, whose offsets are in another text

 private:
  constexpr int class_of_bytes(int first, int last) {
    tree_.classes.add(class_op::range, first, last);
    return tree_.classes.finish(class_unit::bytes, in_.entry);
  }

  constexpr void add_word_anchor(anchor test, int length) {
    if (in_.flags.utf8 && in_.flags.unicode_classes) {
      in_.at += length;
      return add_unicode_word_anchor(test);
    }
    if (!in_.flags.utf8 || test != anchor::not_boundary) return add_anchor(test, length);
    // \B must not hold inside a UTF-8 character, though the bytes on both sides are \W.
    add_anchor(anchor::not_boundary_in_utf8, length, class_of_bytes(0x80, 0xBF));
  }

  // These are lookarounds: \b is (?<!\w)(?=\w)|(?<=\w)(?!\w), a word's start or its end.
  constexpr void add_unicode_word_anchor(anchor test) {
    traits_ |= pattern_traits::code_points;
    tree_.classes.work += 400;
    tree_.classes.add(class_op::property, property_of_posix_class("word"));
    const int members = tree_.classes.finish(class_unit::code_points, in_.entry);
    const int word = tree_.classes.look_at(members, class_unit::looked_at, in_.entry, atom_begin_);
    const auto add_case = [&](bool is_after_word, bool is_before_word) {
      add_anchor(is_after_word ? anchor::behind : anchor::not_behind, 0, word);
      add_anchor(is_before_word ? anchor::ahead : anchor::not_ahead, 0, word);
      tree_.join(op::concatenate, 2);
    };
    if (test != anchor::word_end) add_case(false, test != anchor::not_boundary);
    if (test != anchor::word_start) add_case(true, test == anchor::not_boundary);
    if (test == anchor::boundary || test == anchor::not_boundary) tree_.join(op::alternate, 2);
  }

  // \R is \r(\n|(?!\n))|[\n-\f\x85\u2028\u2029]: it never takes half of a \r\n.
  constexpr void line_break() {
    in_.at += 2;
    tree_.nodes.push({op::byte, '\r', origin_});
    tree_.nodes.push({op::byte, '\n', origin_});
    add_anchor(anchor::not_ahead, 0, class_of_bytes('\n', '\n'));
    tree_.join(op::alternate, 2);
    tree_.join(op::concatenate, 2);
    tree_.classes.add(class_op::range, '\n', '\f');
    tree_.classes.add(class_op::range, 0x85, 0x85);
    tree_.classes.add(class_op::range, 0x2028, 0x2029);
    add_class(in_.flags.utf8);
    tree_.join(op::alternate, 2);
  }

  // \N is [^\n], and may have a count, as in \N{3}. With any other brace it names a character: \N{U+41}.
  constexpr void not_line_feed() {
    if (in_.peek(2) == '{' && !is_digit(in_.peek(3))) return add_character(escape_reader(in_).read());
    in_.at += 2;
    add_all_but('\n');
  }

  // \12 is an octal number, unless twelve groups stand before it.
  constexpr bool at_backreference() const {
    pattern_reader digits = in_;
    ++digits.at;
    return !in_.flags.lex && is_digit(digits.peek()) && digits.peek() != '0' &&
           digits.number(10, 8) <= groups_;
  }
};

}  // namespace ctlex::detail
