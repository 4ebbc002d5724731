#include "oracle/parse.hpp"

#include <algorithm>
#include <cctype>
#include <list>
#include <utility>

#include "oracle/look_around.hpp"
#include "oracle/properties.hpp"
#include "oracle/reader.hpp"

namespace oracle {
namespace {

using form = expression::form;

expression at(anchor place) { return {.shape = form::anchor, .place = place}; }
expression in_turn(std::vector<expression> parts) { return {.parts = std::move(parts)}; }

bool looks_past_ascii(const expression& tree) {
  return has_part(tree, [](const expression& part) {
    return part.shape == form::anchor && part.characters.unicode && !part.characters.is_ascii();
  });
}

/// Recursive descent, a function for each level of the grammar.
class parser : reader {
 public:
  parser(std::string_view text, flags initial, const definitions& names, bool is_definition = false)
      : reader(text), flags_(initial), names_(&names), is_definition_(is_definition) {}

  pattern whole() {
    const bool initial_is_unicode = flags_.unicode;
    pattern result;
    if (flags_.lex_syntax && take("^")) result.body.parts.push_back(at(anchor::line_start));
    result.body.parts.push_back(choice());
    result.context = context_;
    is_in_context_ = take("/");
    if (is_in_context_) result.context = choice();
    if (take("$")) result.context = one_of({false, {{'\n', '\n'}}});
    if (!rest_.empty()) fail();
    result.is_ordered = flags_.leftmost_first;
    if (result.is_ordered && result.context)
      result.body.parts.push_back(noted(lookahead(*std::exchange(result.context, std::nullopt))));
    result.group_count = groups_;
    use_.starts_in_unicode = first_atom_is_unicode_.value_or(initial_is_unicode);
    result.use = use_;
    return result;
  }

 private:
  void skip_spacing() {
    while (flags_.free_spacing && next_is_in(" \t\r\n#")) {
      if (take_byte() == '#') take_until("\n");
    }
  }

  expression choice() {
    expression result{.shape = form::choice};
    for (result.parts.push_back(sequence()); take("|"); result.parts.push_back(sequence()))
      has_alternatives_ = has_alternatives_ || depth_ == 0;
    return result;
  }

  [[nodiscard]] bool at_sequence_end() const {
    if (flags_.lex_syntax && (next_is_in("/") || rest_ == "$")) return true;
    return rest_.empty() || next_is_in("|)");
  }

  [[nodiscard]] bool at_flags() const {
    return rest_.starts_with("(?") && next_is_in(")", rest_.find_first_not_of("imsuxU-", 2));
  }

  expression sequence() {
    expression result;
    for (skip_spacing(); !at_sequence_end(); skip_spacing()) {
      if (!first_atom_is_unicode_ && !at_flags()) first_atom_is_unicode_ = flags_.unicode;
      if (flags_.lex_syntax || !take("\\Q")) {
        result.parts.push_back(repeats(atom()));
        continue;
      }
      for (const char byte : take_until("\\E")) {
        const char32_t value = static_cast<unsigned char>(byte);
        result.parts.push_back(one_of(folded(set_of({{value, value}}))));
      }
      result.parts.back() = repeats(result.parts.back());
    }
    return result;
  }

  expression repeats(expression operand) {
    for (skip_spacing(); const auto counts = take_counts(); skip_spacing()) {
      if (!flags_.lex_syntax && take("+")) {
        operand = noted(possessive_repeat(operand, counts->first, counts->second));
        continue;
      }
      expression repeat{.shape = form::repeat, .least = counts->first, .most = counts->second};
      repeat.is_lazy = (!flags_.lex_syntax && take("?")) != flags_.ungreedy;
      repeat.parts.push_back(std::move(operand));
      operand = std::move(repeat);
    }
    return operand;
  }

  expression atom() {
    if (take("(")) return group();
    if (!flags_.lex_syntax && take("[[:<:]]")) return word_edge(anchor::word_start);
    if (!flags_.lex_syntax && take("[[:>:]]")) return word_edge(anchor::word_end);
    if (take("[")) return one_of(class_operations(bracket()));
    if (take(".")) return one_of(complement(flags_.dot_all ? set_of({}) : set_of({{'\n', '\n'}})));
    if (take("{")) return definition(names_->at(take_until("}")));
    if (flags_.lex_syntax) return take("\"") ? quoted() : single();
    if (take("^")) return at(flags_.multiline ? anchor::line_start : anchor::text_start);
    if (take("$")) return at(flags_.multiline ? anchor::line_end : anchor::text_end);
    if (take("\\A")) return at(anchor::text_start);
    if (take("\\z")) return at(anchor::text_end);
    if (take("\\b")) return word_edge(anchor::word_boundary);
    if (take("\\B")) return not_word_boundary();
    if (take("\\Z")) return at(anchor::last_line_end);
    if (take("\\N")) return one_of(complement(set_of({{'\n', '\n'}})));
    if (take("\\R")) {
      return included(
          flags_.unicode ? R"(\r\n|\r(?!\n)|[\n\v\f\x85\u2028\u2029])" : R"(\r\n|\r(?!\n)|[\n\v\f\x85])",
          {.unicode = flags_.unicode});
    }
    if (auto set = take_shorthand()) return one_of(std::move(*set));
    return single();
  }

  expression one_of(character_set set) {
    use_.has_raw_bytes = use_.has_raw_bytes || (!set.unicode && !set.is_ascii());
    return {.shape = form::characters, .characters = std::move(set)};
  }

  expression noted(expression tests) {
    use_.looks_past_ascii = use_.looks_past_ascii || looks_past_ascii(tests);
    return tests;
  }

  expression word_edge(anchor place) {
    return noted({.shape = form::anchor, .characters = named("word", false), .place = place});
  }

  /// An ASCII \B would hold inside a character. Without (?u) it does, so a regex must try every byte.
  expression not_word_boundary() {
    expression test = word_edge(anchor::not_word_boundary);
    use_.has_raw_bytes = use_.has_raw_bytes || (!flags_.unicode && !flags_.is_rule);
    if (!flags_.unicode || flags_.unicode_classes) return test;
    return in_turn(
        {std::move(test),
         {.shape = form::anchor, .characters = {false, {{0x80, 0xBF}}}, .place = anchor::not_ahead}});
  }

  /// Another text, as if in parentheses.
  expression included(std::string_view text, flags initial) {
    parser inner(text, initial, *names_, true);
    expression tree = inner.choice();
    use_.add(inner.use_);
    return tree;
  }

  /// flex leaves out the parentheses if it ends with $, or ends a trailing context.
  expression definition(const std::string& text) {
    if (!flags_.lex_syntax || !(text.ends_with('$') || (is_in_context_ && rest_.empty())))
      return included(text, flags_);
    rest_ = pasted_.emplace_back(text + std::string(rest_));
    return {};
  }

  expression group() {
    const flags outer = flags_;
    if (!take("?")) return capturing_body();
    if (take("=")) return lookahead_or_context(group_body(outer));
    if (take("!")) return noted(negative_lookahead(group_body(outer)));
    if (take("<=")) return noted(look(anchor::behind, group_body(outer)));
    if (take("<!")) return noted(look(anchor::not_behind, group_body(outer)));
    if (take("<") || take("P<")) return take_until(">"), capturing_body();
    for (bool value = true; !take(":");) {
      switch (take_byte()) {
        case ')': return {};  // The flags stay until the enclosing group ends.
        case '-': value = false; break;
        case 'i': flags_.ignore_case = value; break;
        case 's': flags_.dot_all = value; break;
        case 'm': flags_.multiline = value; break;
        case 'x': flags_.free_spacing = value; break;
        case 'u': flags_.unicode = value; break;
        case 'U': flags_.ungreedy = value; break;
        default: fail();
      }
    }
    return group_body(outer);
  }

  expression lookahead_or_context(expression body) {
    skip_spacing();
    if (!flags_.is_rule || is_definition_ || has_alternatives_ || !rest_.empty())
      return noted(lookahead(body));
    context_ = std::move(body);
    return {};
  }

  expression capturing_body() {
    const std::size_t number = is_definition_ ? 0 : ++groups_;
    expression body = group_body(flags_);
    body.group = number;
    return body;
  }

  expression group_body(flags outer) {
    ++depth_;
    expression body = choice();
    --depth_;
    if (!take(")")) fail();
    flags_ = outer;
    return body;
  }

  expression quoted() {
    expression result;
    while (!take("\"")) result.parts.push_back(single());
    return result;
  }

  [[nodiscard]] character_set set_of(std::vector<range> ranges) const {
    return {flags_.unicode, std::move(ranges)};
  }

  [[nodiscard]] character_set folded(const character_set& set) const {
    if (!flags_.ignore_case) return set;
    return flags_.unicode ? fold_unicode(set) : fold_ascii(set);
  }

  /// One character. Typed outside ASCII, or written above FF, it is a code point even without (?u).
  expression single() {
    const bool is_typed =
        !flags_.lex_syntax && (code_point_length(rest_) > 1 || (next_is_in("\\") && next_is_in("uU", 1)));
    const char32_t value = take_character();
    return one_of(folded({flags_.unicode || is_typed || value > last_byte, {{value, value}}}));
  }

  char32_t take_character() {
    if (take("\\")) return take_escape();
    const auto typed = decode(rest_);
    if (!typed || (flags_.lex_syntax && !flags_.unicode)) return take_byte();
    rest_.remove_prefix(typed->length);
    return typed->value;
  }

  /// Without unicode_classes, a named class is ASCII, so only ASCII's folding applies to it.
  character_set named(std::string_view name, bool negated) {
    const bool is_large = flags_.unicode && flags_.unicode_classes && !name.ends_with("horizontal");
    use_.has_large_class = use_.has_large_class || is_large;
    character_set set = set_of(is_large ? known_members_of_class(name) : named_ranges(name));
    if (flags_.ignore_case) set = is_large ? fold_unicode(set) : fold_ascii(set);
    return negated ? complement(set) : set;
  }

  std::optional<character_set> take_shorthand() {
    if (flags_.lex_syntax || !next_is_in("dwshDWSHpP", 1) || !take("\\")) return std::nullopt;
    const unsigned char letter = take_byte();
    const bool negated = std::isupper(letter) != 0;
    switch (std::tolower(letter)) {
      case 'd': return named("digit", negated);
      case 'w': return named("word", negated);
      case 's': return named("space", negated);
      case 'h': return named(flags_.unicode ? "wide horizontal" : "horizontal", negated);
      default: break;
    }
    take("{");
    const bool has_caret = take("^");
    const std::string name = take_until("}");
    const auto known = known_members(name);
    use_.has_large_class = use_.has_large_class || known;
    character_set property{true, known ? *known : named_ranges(name)};
    if (flags_.ignore_case) property = fold_unicode(property);
    return negated != has_caret ? complement(property) : property;
  }

  character_set bracket_item() {
    if (take("[:^")) return named(take_until(":]"), true);
    if (take("[:")) return named(take_until(":]"), false);
    if (auto set = take_shorthand()) return std::move(*set);
    const char32_t first = take_character();
    const bool is_range =
        !rest_.starts_with("-]") && (flags_.lex_syntax || !rest_.starts_with("--[")) && take("-");
    const char32_t last = is_range ? take_character() : first;
    // flex folds only a range whose ends are letters of one case.
    const auto has_both_ends = [&](std::string_view name) {
      const character_set letters{false, named_ranges(name)};
      return letters.contains(first) && letters.contains(last);
    };
    if (flags_.lex_syntax && is_range && !has_both_ends("lower") && !has_both_ends("upper"))
      return set_of({{first, last}});
    return folded(set_of({{first, last}}));
  }

  character_set bracket() {
    const bool negated = take("^");
    character_set set = set_of({});
    do {
      if (!flags_.lex_syntax && take("&&[")) {
        set = without(set, complement(bracket()));
      } else if (!flags_.lex_syntax && take("--[")) {
        set = without(set, bracket());
      } else {
        set.add(bracket_item());
      }
    } while (!take("]"));
    return negated ? complement(set) : set;
  }

  /// Lex's {+} and {-}, from left to right.
  character_set class_operations(character_set set) {
    if (take("{+}[")) {
      set.add(bracket());
      return class_operations(set);
    }
    return take("{-}[") ? class_operations(without(set, bracket())) : set;
  }

  flags flags_;
  const definitions* names_;
  bool is_definition_;
  std::size_t groups_ = 0;
  std::size_t depth_ = 0;
  bool has_alternatives_ = false;  // outside all groups
  std::optional<expression> context_;
  bool is_in_context_ = false;
  std::optional<bool> first_atom_is_unicode_;
  character_use use_;
  std::list<std::string> pasted_;
};

}  // namespace

bool has_part(const expression& tree, const std::function<bool(const expression&)>& test) {
  return test(tree) ||
         std::ranges::any_of(tree.parts, [&](const auto& part) { return has_part(part, test); });
}

bool has_long_lookahead(const expression& tree) {
  return has_part(tree, [](const expression& part) { return part.shape == form::lookahead; });
}

bool may_be_empty(const expression& tree) {
  switch (tree.shape) {
    case form::characters: return false;
    case form::lookahead: return true;
    case form::choice: return std::ranges::any_of(tree.parts, may_be_empty);
    default:
      return (tree.shape == form::repeat && tree.least == 0) || std::ranges::all_of(tree.parts, may_be_empty);
  }
}

void character_use::add(const character_use& other) {
  starts_in_unicode = starts_in_unicode || other.starts_in_unicode;
  has_raw_bytes = has_raw_bytes || other.has_raw_bytes;
  looks_past_ascii = looks_past_ascii || other.looks_past_ascii;
  has_large_class = has_large_class || other.has_large_class;
}

pattern parse(std::string_view text, flags initial, const definitions& names) {
  return parser(text, initial, names).whole();
}

}  // namespace oracle
