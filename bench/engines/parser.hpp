// A consumer that behaves like a parser: it switches on the kind, and each case does a little work of its
// own.
#pragma once

#include <cstdint>
#include <string_view>

#include "parser_cases.hpp"
#include "record.hpp"

namespace bench {

class parser {
 public:
  static constexpr std::uint32_t stack_size = 64;

  /// `stack` has `stack_size` entries. It is kept outside so that the counters can live in registers.
  parser(std::string_view text, std::uint32_t* stack) : text_(text), stack_(stack) {}

  [[gnu::always_inline]] void operator()(int kind, auto token_offset, auto token_length) {
    const auto offset = static_cast<std::uint32_t>(token_offset);
    const auto length = static_cast<std::uint32_t>(token_length);
    // The labels are generated for each grammar, from the names of its rules.
    // clang-format off
    switch (kind) {
      BENCH_CASES_OPEN      stack_[depth_++ % stack_size] = offset; break;
      BENCH_CASES_CLOSE     extent_ += offset - stack_[--depth_ % stack_size]; break;
      BENCH_CASES_SEPARATOR ++items_; break;
      BENCH_CASES_KEYWORD   hash_ ^= static_cast<std::uint32_t>(kind); break;
      BENCH_CASES_NAME      hash_ = hash_ * 31 + byte_at(offset + length - 1); break;
      BENCH_CASES_NUMBER    sum_ += byte_at(offset) - '0'; break;
      BENCH_CASES_STRING    extent_ += length; break;
      default:              sum_ ^= offset;
    }
    // clang-format on
  }

  /// Writes the whole state, so that none of the work can be optimised away and engines can be compared.
  record* summarize(record* out) const {
    array_writer write{out};
    write(depth_, extent_, items_);
    write(0, hash_, sum_);
    return write.next;
  }

 private:
  std::uint32_t byte_at(std::uint32_t offset) const { return static_cast<unsigned char>(text_[offset]); }

  std::string_view text_;
  std::uint32_t* stack_;
  std::uint32_t depth_ = 0;
  std::uint32_t extent_ = 0;
  std::uint32_t items_ = 0;
  std::uint32_t hash_ = 0;
  std::uint32_t sum_ = 0;
};

}  // namespace bench
