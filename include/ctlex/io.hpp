// Reading a file into the UTF-8 text that a lexer scans.
#pragma once

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>

#ifdef _WIN32
#include <share.h>
#endif

#include "ctlex/detail/base/raise.hpp"
#include "ctlex/detail/base/utf8.hpp"
#include "ctlex/detail/grammar/message.hpp"

namespace ctlex {
namespace detail {

[[noreturn]] inline void fail_to_read(const std::filesystem::path& path, std::errc cause,
                                      const std::string& details = {}) {
  message text;
  text.add("cannot read '");
  for (const char8_t unit : path.u8string()) {
    const char byte = static_cast<char>(unit);
    if (unit < 0x80) {
      text.add_visible({&byte, 1});
    } else {
      text.add({&byte, 1});  // so that a name in another script stays readable
    }
  }
  text.add(details.empty() ? "'" : "': ");
  text.add(details);
  raise(std::system_error(std::make_error_code(cause), std::string(text.text.begin(), text.text.end())));
}

// Why the C library has just failed. Only POSIX promises that it sets errno.
inline std::errc last_error() { return errno != 0 ? static_cast<std::errc>(errno) : std::errc::io_error; }

struct file_closer {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using open_file = std::unique_ptr<std::FILE, file_closer>;

inline open_file open_for_reading(const std::filesystem::path& path) {
  // The C library would open the file that the name spells up to its first NUL.
  if (path.native().find(std::filesystem::path::value_type{}) != std::string::npos) {
    fail_to_read(path, std::errc::invalid_argument, "the name holds a NUL");
  }
  // Systems differ in what they say about a directory, and some let it be read.
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
    fail_to_read(path, std::errc::is_a_directory);
  }
  errno = 0;
#ifdef _WIN32
  open_file file{_wfsopen(path.c_str(), L"rb", _SH_DENYNO)};  // _wfopen is an error under /sdl
#else
  open_file file{std::fopen(path.c_str(), "rb")};
#endif
  if (!file) fail_to_read(path, last_error());
  return file;
}

// Reads to the end. The file's size is only a hint: a pipe has none, and a file can grow.
inline std::string read_bytes(const std::filesystem::path& path) {
  constexpr std::size_t spare = 4096;  // so that the read which finds the end needs no more room
  const open_file file = open_for_reading(path);
  std::error_code size_unknown;
  const std::uintmax_t hint = std::filesystem::file_size(path, size_unknown);
  std::string bytes;
  if (!size_unknown && hint > bytes.max_size() - spare) fail_to_read(path, std::errc::file_too_large);
  bytes.resize(size_unknown ? spare : static_cast<std::size_t>(hint) + spare);

  std::size_t size = 0;
  while (std::feof(file.get()) == 0) {
    if (size == bytes.size()) bytes.resize(2 * size);
    errno = 0;
    size += std::fread(bytes.data() + size, 1, bytes.size() - size, file.get());
    if (std::ferror(file.get()) == 0) continue;
    if (errno != EINTR) fail_to_read(path, last_error());
    std::clearerr(file.get());
  }
  bytes.resize(size);
  return bytes;
}

// An encoding with units of two or four bytes. Its byte-order mark is one unit long.
struct wide_encoding {
  std::string_view name;
  std::string_view mark;
  bool big_endian;

  std::uint32_t unit_at(std::string_view bytes, std::size_t offset) const {
    std::uint32_t unit = 0;
    for (std::size_t i = 0; i < mark.size(); ++i) {
      unit = unit << 8 | static_cast<unsigned char>(bytes[offset + (big_endian ? i : mark.size() - 1 - i)]);
    }
    return unit;
  }
};

// UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
inline constexpr wide_encoding wide_encodings[] = {{"UTF-32", {"\xFF\xFE\0\0", 4}, false},
                                                   {"UTF-32", {"\0\0\xFE\xFF", 4}, true},
                                                   {"UTF-16", "\xFF\xFE", false},
                                                   {"UTF-16", "\xFE\xFF", true}};

// Converts what follows the mark. The path is for the error message.
inline std::string to_utf8(std::string_view bytes, const wide_encoding& encoding,
                           const std::filesystem::path& path) {
  const auto is_high_surrogate = [](std::uint32_t unit) { return unit >> 10 == 0xD800 >> 10; };
  const auto is_low_surrogate = [](std::uint32_t unit) { return unit >> 10 == 0xDC00 >> 10; };
  const std::size_t width = encoding.mark.size();
  std::string text;
  text.reserve(bytes.size() / width);
  for (std::size_t offset = width; offset < bytes.size(); offset += width) {
    const auto fail = [&](const char* fault) {
      fail_to_read(
          path, std::errc::illegal_byte_sequence,
          "broken " + std::string{encoding.name} + " at byte " + std::to_string(offset) + ", " + fault);
    };
    if (bytes.size() - offset < width) fail("the file ends inside a character");
    std::uint32_t code_point = encoding.unit_at(bytes, offset);
    if (width == 2 && is_high_surrogate(code_point) && bytes.size() - offset >= 4) {
      if (const std::uint32_t low = encoding.unit_at(bytes, offset + 2); is_low_surrogate(low)) {
        code_point = 0x10000 + ((code_point & 0x3FF) << 10 | (low & 0x3FF));
        offset += 2;
      }
    }
    if (code_point > max_code_point) fail("a value above U+10FFFF");
    if (!is_scalar_value(static_cast<int>(code_point))) fail("an unpaired surrogate");
    char sequence[4];
    text.append(sequence, static_cast<std::size_t>(encode_utf8(static_cast<int>(code_point), sequence)));
  }
  return text;
}

}  // namespace detail

/// Reads a whole file or pipe as UTF-8. A byte-order mark is dropped, and UTF-16 or UTF-32 that has one is
/// converted. Any other bytes, line endings among them, are left alone.
///
/// Throws `std::system_error`, which names the path and the cause. For broken UTF-16 or UTF-32 its code is
/// `std::errc::illegal_byte_sequence`, and it gives the offset of the fault in the file.
[[nodiscard]] inline std::string read_file(const std::filesystem::path& path) {
  std::string bytes = detail::read_bytes(path);
  for (const detail::wide_encoding& encoding : detail::wide_encodings) {
    if (bytes.starts_with(encoding.mark)) return detail::to_utf8(bytes, encoding, path);
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  return bytes;
}

}  // namespace ctlex
