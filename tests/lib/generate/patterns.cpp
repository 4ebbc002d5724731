#include "generate/patterns.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace generate {
namespace {

using namespace std::string_view_literals;

// A pattern draws from the first few of these, so the order is that of how often they should meet.
constexpr std::u32string_view narrow_letters = U"ab\n A\rk0\"\\s_-\0\xFF\x80/]^.*\t#\xC3$"sv;
// Every encoded length, and the letters whose cases differ in length or number three.
constexpr std::u32string_view wide_letters =
    U"\u00E9\u20AC\u212A\u03C3\u00C9\U00010400\u017F\u03C2\u00DF\U0001F600"
    // Units whose low byte looks like ASCII, the first and a late one of chinese_words, a mark and a digit.
    U"\u0100\u8000\uFF41\U00010061\u4E00\u4E90\u0301\u0663";
// The code points on each side of a change in the shape of their encoding.
constexpr std::u32string_view encoding_edges =
    U"\x7F\x80\u07FF\u0800\u0FFF\u1000\uD7FF\uE000\uFFFF\U00010000\U0003FFFF\U00040000\U0010FFFF";

std::string digits(char32_t value, int base, std::size_t width) {
  std::array<char, 8> buffer{};
  const std::string text(
      buffer.data(),
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), std::uint32_t{value}, base).ptr);
  return std::string(width - std::min(width, text.size()), '0').append(text);
}

bool is_in(char32_t value, std::u32string_view set) { return set.find(value) != std::u32string_view::npos; }

/// Writes a pattern from left to right, keeping track of the flags so that each spelling is a legal one.
class writer {
 public:
  writer(choices& random, const pattern_features& features, oracle::flags initial)
      : random_(&random), features_(&features), flags_(initial) {}

  std::string write(int depth) && {
    choice(depth);
    return std::move(text_);
  }

  std::string write_groups() && {
    const bool is_nested = random_->one_in(3);
    if (is_nested) put_one({"(", "(?:"});
    const std::size_t count = random_->between(2, 4);
    for (std::size_t index = 0; index < count; ++index) {
      if (index > 0 && random_->one_in(5)) text_ += '|';
      const oracle::flags outer = flags_;
      text_ += '(';
      choice(random_->one_in(3) ? 1 : 0);
      text_ += ')';
      flags_ = outer;
      if (random_->one_in(3)) repeat();
    }
    if (is_nested) put_one({")*", ")+", "){1,2}"});
    if (is_nested) perhaps_lazy();
    return std::move(text_);
  }

  std::string write_bounded() && {
    bounded_choice(/*may_capture=*/true);
    return std::move(text_);
  }

 private:
  void put_one(std::initializer_list<const char*> spellings) { text_ += random_->pick(spellings); }
  [[nodiscard]] bool is_lex() const { return flags_.lex_syntax; }

  void choice(int depth) {
    sequence(depth);
    for (int more = 0; more < 3 && random_->one_in(4); ++more) {
      text_ += '|';
      sequence(depth);
    }
  }

  void sequence(int depth) {
    if (!is_lex() && random_->one_in(24)) return;
    for (std::size_t count = random_->between(1, 3); count > 0; --count) {
      if (features_->flag_groups && !is_lex() && random_->one_in(16)) change_flags(')');
      if (flags_.free_spacing && random_->one_in(2))
        text_ += is_lex() ? " " : random_->pick({" ", "\t\n", "# a|(\n"});
      if (features_->anchors && !is_lex() && random_->one_in(5))
        look_around({"^", "$", "\\b", "\\B", "$", "\\A", "\\z"});
      perhaps_long_lookahead(10);
      if (features_->possessive && !is_lex() && random_->one_in(4)) {
        possessive_repeat();
        continue;
      }
      atom(depth);
      if (random_->one_in(3)) repeat();
    }
    if (features_->anchors && !is_lex() && random_->one_in(6)) look_around({"$", "\\b", "\\B", "\\z", "^"});
    perhaps_long_lookahead(5);
  }

  void perhaps_long_lookahead(std::size_t odds) {
    if (!features_->long_lookahead || is_lex() || is_bounded_ || !random_->one_in(odds)) return;
    const bool is_negative = random_->one_in(2);
    text_ += is_negative ? "(?!" : "(?=";
    bounded_choice(is_negative || flags_.is_rule);
    text_ += ')';
  }

  void bounded_choice(bool may_capture) {
    const oracle::flags outer = flags_;
    is_bounded_ = true;
    may_capture_ = may_capture;
    if (random_->one_in(4)) {
      sequence(0);
      text_ += '|';
    }
    // Two atoms at least, or this might be lookahead of one character, which sees ill-formed text otherwise.
    random_->one_in(3) ? sequence(random_->one_in(4) ? 1 : 0) : atom(0);
    if (text_.ends_with("(?!") || text_.ends_with('|')) atom(0);
    atom(0);
    if (features_->anchors && !is_lex() && random_->one_in(4)) {
      look_around({"$", "\\b", "\\B", "\\z"});
    } else if (random_->one_in(6)) {
      put_one({"+", "*", "{2,}"});  // at the very end, a repeat needs no bound
    }
    is_bounded_ = false;
    may_capture_ = true;
    flags_ = outer;
  }

  void look_around(std::initializer_list<const char*> likeliest) {
    if (!features_->lookahead || random_->one_in(3)) return put_one(likeliest);
    if (!random_->one_in(3)) {
      put_one({"(?=", "(?!", "(?<=", "(?<!"});
      return one_character_group();
    }
    put_one({"(?!a)", "(?!b)", "(?![ab])", "(?![^a])", R"((?!\w))", R"((?!\n))", R"((?!\r|a))", "(?!.)",
             R"(\Z)", R"(\Z)", "[[:<:]]", "[[:>:]]"});
  }

  void possessive_repeat() {
    if (random_->one_in(4)) {
      put_one({"(?:", may_capture_ ? "(" : "(?:"});
      one_character_group();
    } else {
      one_character();
    }
    if (is_bounded_) return put_one({"?+", "{1,2}+"});
    put_one({"*+", "++", "?+", "*+", "++", "{1,3}+", "{0,2}+", "{2,}+", "{2}+"});
  }

  void one_character_group() {
    for (one_character(); random_->one_in(4); one_character()) text_ += '|';
    text_ += ')';
  }

  /// On bytes, a lookaround or a possessive repeat cannot see a character outside ASCII.
  void one_character() {
    if (features_->any_flags || (flags_.unicode && !features_->on_characters))
      return put_one({"a", "b", "[ab]", R"(\n)", R"(\r)", R"(\w)", R"(\s)", "[0-9A]"});
    const bool may_be_wide = features_->on_characters;
    switch (random_->below(8)) {
      case 4: return put_one({"."});
      case 5: return shorthand(may_be_wide);
      case 6:
      case 7: return bracket(true);
      default: return character(!may_be_wide);
    }
  }

  void repeat() {
    if (is_bounded_) {
      put_one({"?", "?", "{2}", "{1,2}", "{0,2}"});
    } else if (is_lex()) {
      put_one({"*", "+", "?", "+", "*?", "+?", "{2}", "{1,3}", "{0,2}", "{2,}"});
    } else {
      put_one({"*", "+", "?", "*", "+", "**", "+{2}", "{2}", "{1,3}", "{0,2}", "{2,}", "{0,}", "{0}", "{1}"});
    }
    perhaps_lazy();
  }

  void perhaps_lazy() {
    if (flags_.leftmost_first && !is_lex() && random_->one_in(2)) text_ += '?';
  }

  void atom(int depth) {
    const std::size_t form = random_->below(16);
    if (form >= 12 && depth > 0) {
      group(depth - 1);
    } else if (form == 11 && !features_->names.empty() && !is_bounded_) {
      definition();
    } else if (form == 10) {
      is_lex() || !random_->one_in(4)
          ? put_one({"."})
          : put_one({R"(\N)", features_->anchors ? R"(\R)" : ".", R"(\Qa\E)", R"(\Qa.\b\E)"});
    } else if (form == 9) {
      is_lex() ? quoted() : shorthand(true);
    } else if (form >= 6 && form <= 8) {
      is_lex() && !flags_.ignore_case && random_->one_in(4) ? class_operation() : bracket(true);
    } else {
      character(false);
    }
  }

  /// \N{name} is refused, since Perl reads it as the name of a character.
  void definition() {
    const std::string use = std::string("{").append(random_->among(features_->names)).append("}");
    text_ += text_.ends_with(R"(\N)") ? "(?:" + use + ")" : use;
  }

  void group(int depth) {
    const oracle::flags outer = flags_;
    if (features_->flag_groups && random_->one_in(2)) {
      change_flags(':');
    } else if (!may_capture_) {
      text_ += "(?:";
    } else if (!is_lex() && random_->one_in(8)) {
      text_.append(random_->pick({"(?<n", "(?P<n"})).append(std::to_string(text_.size())).append(">");
    } else {
      put_one({"(", "(", "(?:"});
    }
    choice(depth);
    text_ += ')';
    flags_ = outer;
  }

  void change_flags(char closer) {
    if (flags_.leftmost_first && !is_lex() && random_->one_in(3)) {
      put_one({"(?U", "(?U", "(?-U"});
      text_ += closer;
      return;
    }
    const std::array<std::pair<char, bool*>, 5> all{{{'i', &flags_.ignore_case},
                                                     {'s', &flags_.dot_all},
                                                     {'x', &flags_.free_spacing},
                                                     {'m', &flags_.multiline},
                                                     {'u', &flags_.unicode}}};
    // With u off, most classes take raw bytes, and then the grammar cannot run on characters.
    const bool may_change_u = features_->unicode && (!features_->on_characters || random_->one_in(3));
    const std::size_t count = is_lex() ? 3 : 4 + static_cast<std::size_t>(may_change_u);
    const std::size_t first = random_->below(count);
    text_ += "(?";
    bool value = true;
    for (std::size_t i = 0, changed = random_->between(1, 2); i < changed; ++i) {
      if (value && random_->one_in(3)) {
        text_ += '-';
        value = false;
      }
      const auto [letter, flag] = all[(first + i) % count];
      text_ += letter;
      *flag = value;
    }
    text_ += closer;
  }

  void quoted() {
    text_ += '"';
    for (std::size_t count = random_->between(1, 3); count > 0; --count) {
      const char32_t value = narrow_letter();
      if (is_in(value, U" /]^.*#$-")) {
        text_ += static_cast<char>(value);
      } else {
        spell(value);
      }
    }
    text_ += '"';
  }

  /// A property makes its whole class UTF-8, so it stands alone unless the class is that already.
  void shorthand(bool is_alone) {
    if (features_->unicode && (is_alone || flags_.unicode) && random_->one_in(2)) {
      if (features_->on_characters && !random_->one_in(3))
        return put_one({"\\p{L}", "\\P{L}", "\\p{Lu}", "\\P{Ll}", "\\p{Nd}", "\\p{N}", "\\p{M}", "\\p{P}",
                        "\\p{Greek}", "\\p{Han}"});
      put_one({"\\p{Any}", "\\p{Zs}", "\\P{Cc}", "\\p{^Zs}", "\\p{Braille}", "\\P{^Cc}"});
    } else {
      put_one({"\\w", "\\s", "\\d", "\\W", "\\S", "\\D", "\\h", "\\H"});
    }
  }

  /// flex loses the negation of an operand of {+}.
  void class_operation() {
    const bool is_difference = random_->one_in(2);
    bracket(is_difference);
    text_ += is_difference ? "{-}" : "{+}";
    bracket(is_difference);
  }

  void bracket(bool may_negate) {
    text_ += may_negate && random_->one_in(3) ? "[^" : "[";
    if (random_->one_in(16)) put_one({"]", "-"});
    for (std::size_t count = random_->between(1, 3); count > 0; --count) {
      const std::size_t form = random_->below(10);
      if (form == 9 && !is_lex() && random_->one_in(4)) {
        put_one({"[:^alpha:]", "[:^upper:]", "[:^space:]", "[:^graph:]", "[:word:]"});
      } else if (form == 9) {
        put_one({"[:alpha:]", "[:upper:]", "[:lower:]", "[:space:]", "[:punct:]", "[:alnum:]", "[:xdigit:]",
                 "[:blank:]", "[:cntrl:]", "[:digit:]", "[:graph:]", "[:print:]"});
      } else if (form == 8 && !is_lex()) {
        shorthand(false);
      } else if (form >= 6) {
        range();
      } else {
        character(true);
      }
    }
    if (!is_lex() && random_->one_in(8)) {
      put_one({"&&", "--"});
      bracket(true);
    }
    text_ += ']';
  }

  void range() {
    // The oracle can fold only the letters that it knows.
    if (flags_.ignore_case || features_->any_flags)
      return put_one({"a-c", "A-K", "0-9", "b-z", "0-B", "Z-a"});
    const bool is_wide = flags_.unicode && random_->one_in(2);
    const char32_t one = is_wide ? random_->among(encoding_edges) : narrow_letter();
    const char32_t other = is_wide ? random_->among(encoding_edges) : narrow_letter();
    spell(std::min(one, other));
    text_ += '-';
    spell(std::max(one, other));
  }

  char32_t narrow_letter() {
    return narrow_letters[random_->below(std::min(features_->letters, narrow_letters.size()))];
  }

  void character(bool in_class) {
    if (!features_->unicode || (in_class && !flags_.unicode) || !random_->one_in(3))
      return spell(narrow_letter());
    const char32_t value = wide_letters[random_->below(std::min(features_->letters, wide_letters.size()))];
    if (is_lex() || !random_->one_in(3)) {
      text_ += oracle::encode(value);
    } else {
      spell(value);
    }
  }

  void spell(char32_t value) {
    const bool is_visible = value > ' ' && value < 0x7F;
    const bool is_plain = is_visible && !is_in(value, U"\"\\-/]^.*#$0");
    const std::size_t form = random_->below(12);
    if (value > oracle::last_byte && is_lex()) {
      text_ += oracle::encode(value);
    } else if (!is_lex() && form == 8 && (flags_.unicode || value > oracle::last_byte || value < 0x80)) {
      const bool is_braced = random_->one_in(2);
      text_.append(is_braced ? "\\u{" : value > 0xFFFF ? "\\U" : "\\u");
      text_.append(digits(value, 16, value > 0xFFFF ? 8 : 4)).append(is_braced ? "}" : "");
    } else if (!is_lex() && form == 9 && value < ' ') {
      text_.append("\\c") += static_cast<char>(value + '@');
    } else if (value > oracle::last_byte || (form == 11 && !is_lex())) {
      text_.append("\\x{").append(digits(value, 16, 1)).append("}");
    } else if (form == 10) {
      text_.append("\\").append(digits(value, 8, 3));
    } else if (form < 9 && is_plain) {
      text_ += static_cast<char>(value);
    } else if (form < 9 && is_visible && value != '0') {
      text_.append("\\") += static_cast<char>(value);
    } else if (form < 9 && value >= '\t' && value <= '\r') {
      text_.append("\\") += "tnvfr"sv[value - '\t'];
    } else {
      text_.append("\\x").append(digits(value, 16, 2));
    }
  }

  choices* random_;
  const pattern_features* features_;
  oracle::flags flags_;
  std::string text_;
  bool is_bounded_ = false;  // inside a long lookahead
  bool may_capture_ = true;
};

}  // namespace

std::string random_pattern(choices& random, const pattern_features& features, oracle::flags initial,
                           int depth) {
  return writer(random, features, initial).write(depth);
}

std::string random_pattern_with_groups(choices& random, const pattern_features& features,
                                       oracle::flags initial) {
  return writer(random, features, initial).write_groups();
}

std::string random_bounded_pattern(choices& random, const pattern_features& features, oracle::flags initial) {
  return writer(random, features, initial).write_bounded();
}

}  // namespace generate
