// Cuts a text into the pieces that a language model's tokenizer starts from, before it merges their bytes.
//
// The two patterns are pasted unchanged. They were written for backtracking engines, and `leftmost_first`
// chooses the matches that those do: the earlier alternative wins, even if a later one would take more.
#include <cerrno>
#include <cstddef>
#include <ctlex/ctlex.hpp>
#include <ctlex/replace.hpp>
#include <exception>
#include <fstream>
#include <iostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>

#include "../common/printable.hpp"
#include "../common/usage.hpp"

namespace {

// From src/encoder.py in github.com/openai/gpt-2.
using gpt2 = ctlex::regex<R"('s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+)",
                          ctlex::leftmost_first, ctlex::unicode_classes>;

// That of cl100k_base, from tiktoken_ext/openai_public.py in github.com/openai/tiktoken.
using cl100k = ctlex::regex<
    R"('(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s)",
    ctlex::leftmost_first, ctlex::unicode_classes>;

// A backslash is doubled, so that the piece's bytes can be read back from the escapes.
void print_piece(std::string_view piece) {
  if (piece.empty()) return;
  std::cout << '[' << examples::printable(ctlex::replace<ctlex::regex<R"(\\)">>(piece, "$0$0")) << "]\n";
}

// Each pattern takes every character. So what lies between two matches is ill-formed UTF-8, which becomes a
// piece of its own.
template <class Pattern>
void print_pieces(std::string_view text) {
  std::size_t end = 0;
  for (const auto match : Pattern::find_all(text)) {
    print_piece(text.substr(end, match.offset - end));
    print_piece(match.text);
    end = match.offset + match.text.size();
  }
  print_piece(text.substr(end));
}

// Not ctlex::read_file, which drops a byte-order mark: a tokenizer must see every byte.
std::string bytes_of(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  std::string bytes;
  for (char block[4096]; file.read(block, sizeof block).gcount() > 0;)
    bytes.append(block, static_cast<std::size_t>(file.gcount()));
  if (!file.eof()) throw std::system_error(errno, std::generic_category(), "cannot read '" + path + "'");
  return bytes;
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string_view model = argc == 3 ? argv[1] : "";
  if (model != "gpt2" && model != "cl100k")
    return examples::usage(
        argc, argv, "pretokenize gpt2|cl100k FILE\nPrints the pieces that this tokenizer starts from.");
  const std::string text = bytes_of(argv[2]);
  model == "gpt2" ? print_pieces<gpt2>(text) : print_pieces<cl100k>(text);
  if (!std::cout.flush()) throw std::runtime_error("cannot write the output");
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << examples::printable(error.what()) << '\n';
  return 1;
}
