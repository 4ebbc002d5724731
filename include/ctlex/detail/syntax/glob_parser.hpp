// File-name patterns to syntax trees. In the default syntax they would be:
//
//   *       [^/]*         [!a]     [^a/]          **/    ([^/]*/)*
//   ?       [^/]          {a,b}    (a|b)          /**    /(?s:.*), at the end
//
// As for fnmatch and the shells, a bracket that is never closed is a plain character, and so are braces
// without a comma.
#pragma once

#include "ctlex/detail/syntax/atom_parser.hpp"

namespace ctlex::detail {

class glob_parser : atom_parser {
 public:
  constexpr glob_parser(syntax_tree& tree, const pattern_reader& reader, bool is_rule)
      : atom_parser(tree, reader) {
    traces_origin_ = is_rule;
  }

  using atom_parser::traits;
  constexpr int expanded_size() const { return tree_.nodes.size - first_node_; }
  constexpr cost work() const { return work_ + 2 * cost{expanded_size()}; }

  constexpr parsed_pattern parse() {
    find_operators();
    sequence(0, place::folder_start);
    return {{first_node_, tree_.nodes.size}, {}, in_.flags.utf8};
  }

 private:
  // What precedes `**` decides its meaning: it crosses folders in `a/**/b`, but is just `*` in `a**/b`.
  enum class place : unsigned char { folder_start, in_name, after_braces };

  // Fills in partners_ for the brackets that open classes, and for the braces and commas of alternatives.
  constexpr void find_operators() {
    if (in_.size > limits::tree_nodes) return in_.fail(reason::too_large_expansion, 0);
    partners_.grow_to(in_.size, plain);
    vec<int> open;  // braces, each followed by its commas so far
    for (int at = 0; at < in_.size; ++at) {
      const char next = in_.text[at];
      if (next == '\\') ++at;
      if (next == '[') at = larger(at, partners_[at] = end_of_class(at));
      if (next == '{' || (next == ',' && open.size > 0)) open.push(at);
      if (next != '}' || open.size == 0) continue;
      if (in_.text[open.back()] == ',') partners_[at] = at;
      while (in_.text[open.back()] == ',') partners_[open.pop()] = at;
      partners_[open.pop()] = partners_[at];
    }
  }

  // The offset of the bracket that closes it, or `plain`.
  constexpr int end_of_class(int begin) {
    pattern_reader rest = in_;
    rest.at = begin + 1;
    if (!rest.eat('!')) rest.eat('^');
    bool has_named_class = false;
    for (const int first = rest.at; rest.at < rest.size; ++rest.at) {
      if (rest.peek() == ']' && rest.at > first) return rest.at;
      if (++work_ > limits::run_time_work) in_.fail(reason::too_large_bracket_search, begin);
      if (in_.has_failed()) break;
      const int named_length = class_parser::named_class_length(rest);
      has_named_class = has_named_class || named_length > 0;
      rest.at += rest.peek() == '\\' ? 1 : larger(named_length - 1, 0);
    }
    if (has_named_class) in_.fail(reason::unclosed_class, begin);  // [[:alpha:] is surely a slip
    return plain;
  }

  constexpr bool at_operator(char wanted) const {
    return in_.at < in_.size && in_.text[in_.at] == wanted && partners_[in_.at] != plain;
  }

  constexpr void sequence(int depth, place here) {
    int count = 0;
    for (; in_.at < in_.size && !at_operator(',') && !at_operator('}') && begin_atom(); ++count) {
      const char next = in_.text[in_.at];
      if (next == '*') {
        here = stars(here);
      } else if (at_operator('{')) {
        alternatives(depth + 1, here);
        here = place::after_braces;
      } else {
        one_character();
        here = in_.text[in_.at - 1] == '/' ? place::folder_start : place::in_name;
      }
    }
    tree_.join(op::concatenate, count);
  }

  constexpr void alternatives(int depth, place here) {
    if (depth > limits::nesting) return in_.fail(reason::too_large_nesting, in_.at);
    int count = 0;
    for (; count == 0 || at_operator(','); ++count) {
      ++in_.at;
      sequence(depth, here);
    }
    in_.eat('}');
    tree_.join(op::alternate, count);
  }

  constexpr void one_character() {
    if (in_.eat('?')) return add_all_but('/');
    if (!at_operator('[')) return add_character(typed_or_escaped(in_));
    const bool is_utf8 = class_parser(in_, tree_.classes).parse();
    tree_.classes.add(class_op::open);
    tree_.classes.add(class_op::range, '/', '/');
    tree_.classes.add(class_op::subtract);
    add_class(is_utf8);
  }

  constexpr place stars(place here) {
    const int begin = in_.at;
    while (in_.eat('*')) continue;
    const bool is_double = in_.at == begin + 2 && here != place::in_name;
    const bool is_whole_name = is_double && here == place::folder_start;
    const bool is_all_below = is_whole_name && follows_slash(begin) && is_at_end();
    const bool is_before_braces = at_operator('{') || at_operator(',') || at_operator('}');
    // Beside braces, ** could cross folders in one alternative and not in another, as in `{a/,b}**`.
    if (is_double && !is_all_below && (here == place::after_braces || is_before_braces))
      in_.fail(reason::unsupported_double_star, begin);
    add_all_but(is_all_below ? -1 : '/');
    tree_.nodes.push({op::star, 0, -1});
    if (!is_whole_name || !in_.eat('/')) return place::in_name;
    tree_.nodes.push({op::byte, '/', origin_});
    tree_.join(op::concatenate, 2);
    tree_.nodes.push({op::star, 0, -1});
    return place::folder_start;
  }

  // False for a ** with which the pattern or an alternative starts.
  constexpr bool follows_slash(int at) const { return at > 0 && in_.text[at - 1] == '/'; }

  // Whether the pattern ends here, apart from other alternatives, as it does after `a/**` in `{a/**,b}`.
  constexpr bool is_at_end() const {
    int at = in_.at;
    while (at < in_.size && partners_[at] != plain && (in_.text[at] == ',' || in_.text[at] == '}'))
      at = partners_[at] + 1;
    return at == in_.size;
  }

  static constexpr int plain = -1;

  vec<int> partners_;  // by offset: for an operator, the offset of the bracket or brace that closes it
  cost work_ = 30 + 20 * cost{in_.size};
};

}  // namespace ctlex::detail
