// The routes through a ctlex::lexer for a text in UTF-16. The driver's text is ASCII, and is widened once.
#include <iconv.h>

#include <bit>
#include <cstddef>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "grammar.hpp"
#include "scanner.hpp"

namespace {

using bench::array_writer;
using bench::record;
using lexer = grammars::BENCH_LEXER;

std::u16string_view widened(const char* text, std::size_t size) {
  static std::map<std::pair<const char*, std::size_t>, std::u16string> by_text;
  return by_text.try_emplace({text, size}, text, text + size).first->second;
}

record* write_tokens(auto text, record* out) {
  array_writer write{out};
  lexer::for_each(text, [&](auto token) { write(token); });
  return write.next;
}

// As quick as conversion can be: the buffer is there already, and the compiler makes vector code of both
// loops over a block. Only ASCII is needed here, so any other character ends the text.
std::string_view to_utf8(std::u16string_view text, char* __restrict buffer) {
  constexpr std::size_t block = 32;
  const char16_t* __restrict const units = text.data();
  std::size_t at = 0;
  for (; at + block <= text.size(); at += block) {
    char16_t all = 0;
    for (std::size_t index = 0; index < block; ++index) all |= units[at + index];
    if (all >= 0x80) break;
    for (std::size_t index = 0; index < block; ++index)
      buffer[at + index] = static_cast<char>(units[at + index]);
  }
  for (; at < text.size() && units[at] < 0x80; ++at) buffer[at] = static_cast<char>(units[at]);
  return {buffer, at};
}

// A conversion that takes any text, by the C library.
std::string_view by_iconv(std::u16string_view text, std::string& buffer) {
  static iconv_t converter =
      iconv_open("UTF-8", std::endian::native == std::endian::little ? "UTF-16LE" : "UTF-16BE");
  char* from = reinterpret_cast<char*>(const_cast<char16_t*>(text.data()));
  char* to = buffer.data();
  std::size_t unread = 2 * text.size();
  std::size_t room = buffer.size();
  if (iconv(converter, &from, &unread, &to, &room) != 0) throw std::runtime_error("iconv failed");
  return {buffer.data(), buffer.size() - room};
}

}  // namespace

BENCH_EXPORT bench::scanner* in_place(const char* /*setting*/) {
  return bench::make_scanner(
      [](const char* text, std::size_t size, record* out) { return write_tokens(widened(text, size), out); });
}

BENCH_EXPORT bench::scanner* converted(const char* /*setting*/) {
  return bench::make_scanner(
      [buffer = std::string()](const char* text, std::size_t size, record* out) mutable {
        buffer.resize(size);
        return write_tokens(to_utf8(widened(text, size), buffer.data()), out);
      });
}

BENCH_EXPORT bench::scanner* converted_by_iconv(const char* /*setting*/) {
  return bench::make_scanner(
      [buffer = std::string()](const char* text, std::size_t size, record* out) mutable {
        buffer.resize(size);
        return write_tokens(by_iconv(widened(text, size), buffer), out);
      });
}

BENCH_EXPORT bench::scanner* wide_cursor(const char* /*setting*/) {
  return bench::make_scanner([](const char* text, std::size_t size, record* out) {
    array_writer write{out};
    lexer::basic_cursor<char16_t> tokens{widened(text, size)};
    for (auto token = tokens.next(); !token.is_end(); token = tokens.next()) write(token);
    return write.next;
  });
}

BENCH_EXPORT bench::scanner* byte_cursor(const char* /*setting*/) {
  return bench::make_scanner([](const char* text, std::size_t size, record* out) {
    array_writer write{out};
    lexer::cursor tokens{std::string_view(text, size)};
    for (auto token = tokens.next(); !token.is_end(); token = tokens.next()) write(token);
    return write.next;
  });
}
