// The texts that the parser reads. A {name} usually stands for its definition in parentheses, and then the
// text is the entry's own. But flex pastes in a definition without parentheses if the definition
//
//   starts with ^ or ends with $:                  `{hash}if`,  with hash = ^#,   is  ^#if
//   is the last thing in a trailing context:       `a/b{cd}`,   with cd = c|d,    is  a/bc|d
//
// Here a definition that has a trailing context, such as `a/b`, is pasted too, since the `/` could not stand
// inside parentheses.
#pragma once

#include "ctlex/detail/grammar/grammar.hpp"

namespace ctlex::detail {

class lex_pasting {
 public:
  const grammar& rules;

  constexpr explicit lex_pasting(const grammar& source) : rules(source) {}

  // Only under lex_syntax.
  constexpr void run(auto& passes) {
    passes.for_each(rules.entries.size, &lex_pasting::trim);
    passes.for_each(rules.definitions.size, &lex_pasting::classify);
    passes.for_each(rules.entries.size, &lex_pasting::paste_into);
  }

  constexpr slice<char> text_of(int index) const {
    if (ends_.size == 1) return {rules.entries.data[index].text, rules.entries.data[index].size};
    return is_changed(index) ? slice<char>{text_.data + ends_[index], ends_[index + 1] - ends_[index]}
                             : own_text_of(index);
  }

  constexpr bool is_changed(int index) const {
    return index + 1 < ends_.size && ends_.data[index] < ends_.data[index + 1];
  }

  // From an offset in the pasted text to one in the entry's own. What was pasted counts as its {name}.
  constexpr int own_offset(int index, int offset) const {
    const int at = ends_[index] + offset;
    return offset < 0 ? offset : at < ends_[index + 1] ? own_offsets_[at] : rules.entries[index].size;
  }

  // Whether a parenthesis of the pasted text came from a definition. If so, it maps back to the `{` of the
  // reference in the entry's own text.
  constexpr bool is_pasted_at(int index, int offset) const {
    return is_changed(index) &&
           rules.entries[index].text[own_offset(index, offset)] != text_of(index)[offset];
  }

  constexpr void serialize(auto& archive) {
    archive(own_sizes_, is_pasted_, any_is_pasted_, text_, own_offsets_, ends_);
  }

 private:
  static constexpr int own_text = -1;

  // An entry's text before pasting.
  constexpr slice<char> own_text_of(int index) const {
    return {rules.entries.data[index].text, own_sizes_.data[index]};
  }

  // As in flex, blanks at the end of a definition are dropped, unless they are escaped or are all that it
  // has.
  constexpr cost trim(int index) {
    const entry& item = rules.entries.data[index];
    const auto is_blank = [&item](int at) { return item.text[at] == ' ' || item.text[at] == '\t'; };
    own_sizes_.push(item.size);
    if (item.what != role::definition || item.size == 0 || !is_blank(item.size - 1)) return 4;
    int size = 0;
    for (int at = 0; at < item.size;) {
      const int end = end_of_item({item.text, item.size}, at);
      if (!is_blank(at)) size = end;
      at = end;
    }
    if (size > 0) own_sizes_.back() = size;
    return 4 * cost{item.size};
  }

  // The offset just past the escape, string, class, comment, {name} or single byte that starts at `at`.
  constexpr int end_of_item(slice<char> text, int at) const {
    const auto is = [&text](int place, char wanted) {
      return place < text.size && text.data[place] == wanted;
    };
    const auto past = [&](int from, char closer) {
      while (from < text.size && !is(from, closer)) from += is(from, '\\') ? 2 : 1;
      return smaller(from + 1, text.size);
    };
    switch (text.data[at]) {
      case '\\': {
        const bool takes_braces = is(at + 1, 'p') || is(at + 1, 'P') || is(at + 1, 'u') || is(at + 1, 'x');
        if (takes_braces && is(at + 2, '{') && rules.has(role::utf8)) return past(at + 3, '}');
        return smaller(at + 2, text.size);
      }
      case '"': return past(at + 1, '"');
      case '(': return is(at + 1, '?') && is(at + 2, '#') ? past(at + 3, ')') : at + 1;
      case '[': return end_of_class(text, at + (is(at + 1, '^') ? 2 : 1));
      case '{': {
        const int closer = at + 1 + name_length(text.data + at + 1, text.size - at - 1);
        return closer > at + 1 && is(closer, '}') ? closer + 1 : at + 1;
      }
      default: return at + 1;
    }
  }

  static constexpr int end_of_class(slice<char> text, int first) {
    int at = first;
    for (bool in_named_class = false; at < text.size; at += text.data[at] == '\\' ? 2 : 1) {
      const char next = text.data[at];
      if (next == ']' && at > first && !(in_named_class && text.data[at - 1] == ':')) break;
      if (next == '[' || next == ']')
        in_named_class = next == '[' && at + 1 < text.size && text[at + 1] == ':';
    }
    return smaller(at + 1, text.size);
  }

  constexpr cost classify(int definition) {
    const slice<char> text = own_text_of(rules.definitions.data[definition]);
    open_groups_ = 0;
    has_context_ = false;
    for (int at = 0; at < text.size; at = end_of_item(text, at)) note_operator(text, at);
    const bool is_pasted = text.size > 0 && (text[0] == '^' || text[text.size - 1] == '$' || has_context_);
    is_pasted_.push(is_pasted ? 1 : 0);
    if (is_pasted) any_is_pasted_ = 1;
    return 20 + 8 * cost{text.size};
  }

  constexpr void note_operator(slice<char> text, int at) {
    const char next = text.data[at];
    if (next == '(' && end_of_item(text, at) == at + 1) ++open_groups_;
    if (next == ')') --open_groups_;
    if (next == '/' && open_groups_ == 0) has_context_ = true;
  }

  constexpr cost paste_into(entry_index index) {
    const entry& item = rules.entries.data[index];
    const int begin = text_.size;
    work_ = 8;
    const bool is_pattern =
        item.size > 0 && item.what != role::name && item.what != role::label && !item.with.is_literal;
    if (is_pattern && (any_is_pasted_ != 0 || item.text[item.size - 1] == '}')) {
      open_groups_ = 0;
      has_context_ = has_pasted_ = false;
      in_hand_ = index;
      const bool has_end = append(own_text_of(index), own_text, is_rule(item.what), 0);
      // The parser reports a cycle, or definitions that nest too deep.
      if (!has_end || !has_pasted_) text_.size = own_offsets_.size = begin;
    }
    ends_.push(text_.size);
    return work_;
  }

  // Appends `text` to text_, and pastes definitions into it. `offset` is that of the {name} that it replaces,
  // or own_text. Returns false if the pasting gets too deep or too long, as in a cycle.
  constexpr bool append(slice<char> text, int offset, bool ends_rule, int depth) {
    if (text_.size > limits::tree_nodes) rules.problem.report({reason::too_large_expansion, in_hand_});
    if (text_.size > limits::tree_nodes || depth > limits::nesting) return false;
    for (int at = 0, end = 0; at < text.size; at = end) {
      end = end_of_item(text, at);
      work_ += 14 * cost{end - at};
      if (!rules.allows_step_of(work_, rules.problem)) return false;
      const bool is_last = ends_rule && end == text.size;
      const int named =
          text.data[at] == '{' && end > at + 1 ? rules.find_definition(text.data + at + 1, end - at - 2) : -1;
      if (named >= 0 && is_pasted_here(named, is_last)) {
        has_pasted_ = true;
        if (!append(own_text_of(rules.definitions[named]), offset == own_text ? at : offset, is_last,
                    depth + 1))
          return false;
        continue;
      }
      note_operator(text, at);
      text_.append(text.data + at, end - at);
      for (int each = at; each < end; ++each) own_offsets_.push(offset == own_text ? each : offset);
    }
    return true;
  }

  // A definition that starts with ^ is pasted only at the start of a pattern. Anywhere else flex refuses it,
  // so it is left for the parser to report.
  constexpr bool is_pasted_here(int definition, bool is_last) const {
    const slice<char> text = own_text_of(rules.definitions[definition]);
    if (text.size > 0 && text[0] == '^')
      return text_.size == ends_.back() && rules.entries[in_hand_].what != role::definition;
    return is_pasted_[definition] != 0 || (is_last && has_context_);
  }

  vec<int> own_sizes_;  // by entry
  vec<int> is_pasted_;  // by definition: whether it is pasted wherever it is used
  int any_is_pasted_ = 0;
  vec<char> text_;        // of the entries that have changed, one after another
  vec<int> own_offsets_;  // by byte of text_: its offset in the entry's own text
  vec<int> ends_{1, 0};   // entry n has the part of text_ from ends_[n] up to ends_[n + 1]

  // For the current step only.
  cost work_ = 0;
  entry_index in_hand_ = no_entry;
  int open_groups_ = 0;
  bool has_context_ = false;
  bool has_pasted_ = false;
};

}  // namespace ctlex::detail
