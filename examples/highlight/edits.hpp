// Reads edits in the JSON of the Language Server Protocol's TextDocumentContentChangeEvent:
//
//   {"range": {"start": {"line": 0, "character": 4}, "end": {"line": 0, "character": 5}}, "text": "y"}
//
// One without a range replaces the whole text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <ctlex/parsing.hpp>
#include <limits>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>

namespace highlight {

struct text_edit {
  ctlex::location start;
  ctlex::location end;
  std::string text;
};

class edit_reader {
 public:
  explicit edit_reader(std::string_view text) : in_(text) {}

  /// The edits may stand one after another, or in arrays.
  std::optional<text_edit> next() {
    while (in_.accept('[', ',', ']')) continue;
    if (in_.at_end()) return std::nullopt;
    text_edit edit{{1, 1}, {std::numeric_limits<std::size_t>::max(), 1}, {}};
    read_object({"text"}, [&](std::string_view key) {
      if (key == "range") read_range(edit);
      if (key == "rangeLength") read_number();  // the protocol no longer uses it
      if (key == "text") edit.text = read_string();
      return key == "range" || key == "rangeLength" || key == "text";
    });
    return edit;
  }

 private:
  using json =
      ctlex::lexer<ctlex::compact, ctlex::skip(R"(\s+)"), ctlex::rule('0', R"(\d+)").label("a number"),
                   ctlex::rule('"', R"("([^"\\\n]|\\.)*")").label("a string"), ctlex::literal('{', "{"),
                   ctlex::literal('}', "}"), ctlex::literal('[', "["), ctlex::literal(']', "]"),
                   ctlex::literal(':', ":"), ctlex::literal(',', ",")>;

  /// `read_value(key)` returns whether it knows the key.
  void read_object(std::set<std::string> needed, const auto& read_value) {
    const auto opening = ctlex::expect(in_, '{');
    do {
      const auto place = in_.peek();
      const std::string key = read_string();
      ctlex::expect(in_, ':');
      if (!read_value(key)) throw ctlex::syntax_error(place, "unknown key");
      needed.erase(key);
    } while (ctlex::expect(in_, ',', '}').kind == ',');
    if (!needed.empty())
      throw ctlex::syntax_error(opening, "this object needs the key \"" + *needed.begin() + '"');
  }

  void read_range(text_edit& edit) {
    const auto opening = in_.peek();
    read_object({"start", "end"}, [&](std::string_view key) {
      if (key != "start" && key != "end") return false;
      (key == "start" ? edit.start : edit.end) = read_position();
      return true;
    });
    if (std::pair{edit.end.line, edit.end.column} < std::pair{edit.start.line, edit.start.column})
      throw ctlex::syntax_error(opening, "this range ends before it starts");
  }

  // The protocol counts from 0, and ctlex from 1.
  ctlex::location read_position() {
    ctlex::location place;
    read_object({"line", "character"}, [&](std::string_view key) {
      if (key != "line" && key != "character") return false;
      (key == "line" ? place.line : place.column) = read_number() + 1;
      return true;
    });
    return place;
  }

  std::size_t read_number() {
    const auto digits = ctlex::expect(in_, '0');
    const auto number = ctlex::to_number<std::int32_t>(digits.text);
    if (!number) throw ctlex::syntax_error(digits, "this number is above the protocol's 2147483647");
    return static_cast<std::size_t>(*number);
  }

  std::string read_string() {
    const auto quoted = ctlex::expect(in_, '"');
    auto text = ctlex::unescape(quoted.text.substr(1, quoted.text.size() - 2));
    if (!text) throw ctlex::syntax_error(quoted, "this string has a malformed escape");
    return std::move(*text);
  }

  json::cursor in_;
};

}  // namespace highlight
