// Feeds a file to one stream COPIES times, in 64 KB chunks, and prints the most heap that the stream held.
//
// usage: stream_memory FILE COPIES
#include <malloc.h>

#include <algorithm>
#include <cstddef>
#include <exception>
#include <iostream>
#include <stdexcept>
#include <string>
#include <string_view>

#include "ctlex/io.hpp"
#include "ctlex/stream.hpp"
#include "grammar.hpp"

namespace {

std::size_t heap_in_use() {
  const auto heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

std::size_t peak_heap(std::string_view text, int copies) {
  constexpr std::size_t chunk_size = 65536;
  const std::size_t before = heap_in_use();
  std::size_t peak = before;
  ctlex::stream<grammars::BENCH_LEXER> tokens;
  for (int copy = 0; copy < copies; ++copy) {
    for (std::size_t at = 0; at < text.size(); at += chunk_size) {
      tokens.feed(text.substr(at, chunk_size), [](auto /*token*/) {});
      peak = std::max(peak, heap_in_use());
    }
  }
  return peak - before;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("usage: stream_memory FILE COPIES");
  const std::string text = ctlex::read_file(argv[1]);
  std::cout << peak_heap(text, std::stoi(argv[2])) << '\n';
} catch (const std::exception& error) {
  std::cerr << "stream_memory: " << error.what() << '\n';
  return 1;
}
