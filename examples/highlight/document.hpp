// A text and its tokens, which are kept right through edits by lexing as little as possible again.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "language.hpp"

namespace highlight {

struct kept_token {
  kind what;
  std::size_t begin;
  std::size_t end;
  std::size_t scanned_to;     // an edit from here on changes neither this token nor one before it
  const lexer::state* state;  // at its end
};

/// From the token `first` on, `removed` tokens have given way to `added` others.
struct token_change {
  std::size_t first;
  std::size_t removed;
  std::size_t added;
  std::size_t bytes_lexed;
};

class document {
 public:
  document() = default;
  document(const document&) = delete;  // the tokens point into states_
  document& operator=(const document&) = delete;

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const std::vector<kept_token>& tokens() const { return tokens_; }

  /// Puts `inserted` in place of the bytes from `begin` to `end`.
  token_change edit(std::size_t begin, std::size_t end, std::string_view inserted) {
    text_.replace(begin, end - begin, inserted);
    const auto is_safe = [&](const kept_token& each) { return each.scanned_to <= begin; };
    const auto first = std::partition_point(tokens_.begin(), tokens_.end(), is_safe);
    const kept_token before = first == tokens_.begin() ? kept_token{{}, 0, 0, 0, shared({})} : first[-1];

    // The old tokens from here on follow the edit, so their text is still there, though it has moved.
    auto old =
        std::partition_point(first, tokens_.end(), [&](const kept_token& each) { return each.end < end; });
    const auto moved = [&](std::size_t offset) { return offset - end + begin + inserted.size(); };

    std::vector<kept_token> fresh;
    lexer::cursor in{text_, before.end, *before.state};
    bool agrees = false;
    while (!agrees && !in.at_end()) {
      const auto next = in.next();
      fresh.push_back({next.kind, next.offset, in.offset(), std::max(in.scanned_to(), before.scanned_to),
                       shared(in.state())});
      // The same state before the same text gives the same tokens. A grammar with ^, \b or a lookbehind must
      // also have passed one character after the edit.
      while (old != tokens_.end() && moved(old->end) < in.offset()) ++old;
      agrees = old != tokens_.end() && moved(old->end) == in.offset() && old->state == fresh.back().state;
    }

    const auto kept = agrees ? old + 1 : tokens_.end();
    for (auto each = kept; each != tokens_.end(); ++each) {
      *each = {each->what, moved(each->begin), moved(each->end),
               std::max(moved(each->scanned_to), fresh.back().scanned_to), each->state};
    }
    const token_change change{static_cast<std::size_t>(first - tokens_.begin()),
                              static_cast<std::size_t>(kept - first), fresh.size(),
                              (agrees ? in.offset() : text_.size()) - before.end};
    tokens_.insert(tokens_.erase(first, kept), fresh.begin(), fresh.end());
    return change;
  }

 private:
  // A text has few distinct states, so each is stored once.
  const lexer::state* shared(const lexer::state& state) { return &*states_.insert(state).first; }

  std::string text_;
  std::vector<kept_token> tokens_;
  std::unordered_set<lexer::state> states_;
};

}  // namespace highlight
