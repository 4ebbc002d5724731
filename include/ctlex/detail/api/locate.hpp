// Byte offsets to lines and columns. Tokens carry only an offset, so that scanning never pays for counting
// lines; the few tokens that end up in a message are located afterwards.
#pragma once

#include <cstddef>
#include <string_view>

#include "ctlex/detail/api/argument.hpp"
#include "ctlex/detail/base/utf8.hpp"

namespace ctlex {

/// A place in a text, as an editor shows it.
struct location {
  std::size_t line = 1;    ///< From 1.
  std::size_t column = 1;  ///< From 1. Each byte of ill-formed UTF-8 counts as one.

  /// Whether both name the same line and column.
  friend constexpr bool operator==(const location&, const location&) = default;
};

/// What a column counts. The Language Server Protocol counts UTF-16 code units.
enum class column_unit : unsigned char { code_points, bytes, utf16 };

/// What ends a line: `\n`, with or without a `\r` before it, or also a lone `\r`.
enum class line_ends : unsigned char { lf, any };

/// Converts between the offsets and the locations of one text, each time from where it left off. So rising
/// ones take linear time overall, and a falling one costs the distance back to its line's start. The text
/// must outlive it.
class locator {
 public:
  /// Starts at the beginning of `text`.
  constexpr explicit locator(detail::lasting_text text, column_unit unit = column_unit::code_points,
                             line_ends ends = line_ends::lf) noexcept
      : text_(text.data, text.size), unit_(unit), ends_(ends) {}

  /// The location of the character that holds the byte at `offset`; past the end, that of the end.
  [[nodiscard]] constexpr location locate(std::size_t offset) noexcept {
    if (offset > text_.size()) offset = text_.size();
    while (offset < offset_) step_back_to_line_start();
    while (offset_ < offset) {
      const std::size_t length = next_length();
      if (length > offset - offset_) break;  // the offset is inside this character
      advance(length);
    }
    return where_;
  }

  /// The offset of the character that holds a location. Past the end of a line it is that of the line break,
  /// and past the last line that of the text's end. But since this undoes `locate`, the column that `locate`
  /// gives the \n of a \r\n leads to that \n.
  [[nodiscard]] constexpr std::size_t offset_of(location wanted) noexcept {
    if (wanted.line == 0) return 0;
    if (wanted.column == 0) wanted.column = 1;
    while (wanted.line < where_.line || (wanted.line == where_.line && wanted.column < where_.column))
      step_back_to_line_start();
    while (offset_ < text_.size() && where_.line < wanted.line) advance(next_length());
    while (offset_ < text_.size() && !ends_line(offset_)) {
      const std::size_t length = next_length();
      if (where_.column + width(length) > wanted.column) return offset_;
      advance(length);
    }
    const bool is_past_crlf = wanted.column > where_.column && offset_ < text_.size() && where_.column > 1 &&
                              text_[offset_ - 1] == '\r';
    return is_past_crlf ? offset_ - 1 : offset_;
  }

 private:
  constexpr bool ends_line(std::size_t at) const noexcept {
    if (text_[at] != '\r') return text_[at] == '\n';
    return ends_ == line_ends::any && (at + 1 == text_.size() || text_[at + 1] != '\n');
  }

  constexpr std::size_t next_length() const noexcept {
    return static_cast<std::size_t>(
        detail::decode_utf8(text_.data() + offset_, text_.size() - offset_).length);
  }

  // Of a character of so many bytes.
  constexpr std::size_t width(std::size_t length) const noexcept {
    return unit_ == column_unit::bytes ? length : unit_ == column_unit::utf16 && length == 4 ? 2 : 1;
  }

  constexpr void advance(std::size_t length) noexcept {
    where_ = ends_line(offset_) ? location{where_.line + 1, 1}
                                : location{where_.line, where_.column + width(length)};
    offset_ += length;
  }

  // To the start of this line or, from there, of the one before. Columns are only ever counted forwards, so
  // that ill-formed text is cut up the same way every time.
  constexpr void step_back_to_line_start() noexcept {
    if (ends_line(--offset_)) --where_.line;
    while (offset_ > 0 && !ends_line(offset_ - 1)) --offset_;
    where_.column = 1;
  }

  std::string_view text_;
  column_unit unit_;
  line_ends ends_;
  std::size_t offset_ = 0;  // the first byte of the character at where_
  location where_;
};

/// The location of the character that holds the byte at `offset` in `text`; past the end, that of the end.
/// It reads the text from its start, so use a `locator` for many offsets.
[[nodiscard]] constexpr location locate(detail::any_text text, std::size_t offset) noexcept {
  return locator{std::string_view{text.data, text.size}}.locate(offset);
}

}  // namespace ctlex
