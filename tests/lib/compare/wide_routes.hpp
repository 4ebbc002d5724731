// The routes that scan UTF-16 and UTF-32. Each converts its text, and gives tokens in terms of the UTF-8.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "compare/encoded_text.hpp"
#include "compare/routes.hpp"

namespace ctlex::test {

template <class Char>
struct converted_text {
  std::string_view source;
  encoded_text<Char> units{source};

  [[nodiscard]] token<int> narrow(const token<int, Char>& found) const {
    const oracle::match place = units.place_of(found);
    return {found.kind, source.substr(place.offset, place.length), place.offset, found.status_, found.cause_};
  }
};

/// A cursor on wide text, with the members of one on UTF-8.
template <class Char, class Cursor>
class converting_cursor {
 public:
  converting_cursor(std::string_view text, const auto& open)
      : text_(std::make_shared<const converted_text<Char>>(converted_text<Char>{text})),
        cursor_(open(text_->units.view())) {}

  token<int> next() { return text_->narrow(cursor_.next()); }
  token<int> peek() { return text_->narrow(cursor_.peek()); }
  token<int> peek(std::size_t further) { return text_->narrow(cursor_.peek(further)); }
  std::optional<token<int>> accept(int kind) {
    const auto taken = cursor_.accept(kind);
    return taken ? std::optional(text_->narrow(*taken)) : std::nullopt;
  }
  bool at_end() { return cursor_.at_end(); }
  std::size_t offset() { return text_->units.byte_offset(cursor_.offset()); }
  std::string_view rest() {
    return text_->source.substr(text_->units.span_of(cursor_.rest()).value().offset);
  }
  void seek(std::size_t offset) { cursor_.seek(text_->units.unit_offset(offset)); }
  auto mode() { return cursor_.mode(); }
  void set_mode(auto mode) { cursor_.set_mode(mode); }
  bool push_mode(auto mode) { return cursor_.push_mode(mode); }
  bool pop_mode() { return cursor_.pop_mode(); }

 private:
  std::shared_ptr<const converted_text<Char>> text_;
  Cursor cursor_;
};

/// For a lexer of either kind.
template <class Char>
void add_wide_for_each(routes& ways, const std::string& name, const auto& lexer) {
  ways.wide_scans.push_back({name + " for_each on " + encoding_name<Char>(), [lexer](token_log& log) {
                               const converted_text<Char> text{log.input};
                               lexer.for_each(text.units.view(),
                                              [&](token<int, Char> each) { return log(text.narrow(each)); });
                             }});
}

/// `open` makes a cursor of a view.
template <class Char>
void add_wide_routes(routes& ways, const std::string& name, const auto& lexer, const auto& open) {
  add_wide_for_each<Char>(ways, name, lexer);
  ways.wide_scans.push_back({name + " tokenize on " + encoding_name<Char>(), [lexer](token_log& log) {
                               const converted_text<Char> text{log.input};
                               for (const token<int, Char> each : lexer.tokenize(text.units.view())) {
                                 if (!log(text.narrow(each))) return;
                               }
                             }});
  using cursor = converting_cursor<Char, decltype(open(std::basic_string_view<Char>{}))>;
  ways.wide_cursors.push_back({name + " cursor on " + encoding_name<Char>(),
                               [open](std::string_view text) { return adapt(cursor(text, open)); }});
}

}  // namespace ctlex::test
