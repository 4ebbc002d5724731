// What the examples that read a file share: loading it, and printing what goes wrong.
#pragma once

#include <algorithm>
#include <cstddef>
#include <ctlex/ctlex.hpp>
#include <ctlex/io.hpp>
#include <ctlex/parsing.hpp>
#include <exception>
#include <iostream>
#include <stdexcept>
#include <string>
#include <string_view>

#include "character.hpp"
#include "printable.hpp"
#include "usage.hpp"

namespace examples {

/// A fault at one byte of the input, where there is no token to blame.
inline ctlex::syntax_error error_at(std::size_t offset, std::string_view message) {
  return {ctlex::token<int>{.offset = offset}, message};
}

/// The file as UTF-8, with every line ending as `\n`, so that a token which spans lines has the same text
/// wherever the file was saved.
inline std::string load(const std::string& path) {
  const std::string saved = ctlex::read_file(path);
  if (saved.substr(0, 2).find('\0') != std::string::npos) {
    throw std::runtime_error("'" + printable(path) +
                             "' is binary, or UTF-16 or UTF-32 without a byte-order mark; save it as UTF-8");
  }
  std::string text;
  char previous = 0;
  for (const char byte : saved) {
    if (byte != '\n' || previous != '\r') text += byte == '\r' ? '\n' : byte;
    previous = byte;
  }
  return text;
}

/// A code page cannot be told from the bytes, so they are scanned as they are, but not in silence.
inline void warn_unless_utf8(std::string_view path, std::string_view text) {
  const std::size_t end = ctlex::regex<"(?su).*">::prefix(text)->text.size();
  if (end < text.size())
    std::cerr << ctlex::report(path, text,
                               error_at(end, "warning: this byte is not UTF-8; save the file as UTF-8"));
}

/// Calls `process` with the file's text, reports whatever goes wrong, and returns the exit status.
template <class Process>
int process_file(const std::string& path, Process process) {
  std::string text;
  try {
    text = load(path);
    warn_unless_utf8(path, text);
    process(std::string_view{text});
    if (!std::cout.flush()) throw std::runtime_error("cannot write the output");
    return 0;
  } catch (const ctlex::syntax_error& error) {
    const std::string_view rest = std::string_view{text}.substr(std::min(error.offset(), text.size()));
    const ctlex::token<int> place{.text = rest.substr(0, error.length()), .offset = error.offset()};
    std::cerr << ctlex::report(path, text, place, with_character(error.what(), rest));
  } catch (const std::exception& error) {
    std::cerr << "error: " << printable(error.what()) << '\n';
  }
  return 1;
}

/// The whole `main` of a program whose one argument is a file.
template <class Process>
int file_command(int argc, char** argv, std::string_view help, Process process) {
  return argc == 2 && argv[1][0] != '-' ? process_file(argv[1], process) : usage(argc, argv, help);
}

}  // namespace examples
