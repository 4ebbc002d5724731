// The answer of a set: which of its patterns match.
#pragma once

#include <cstddef>
#include <type_traits>

#include "ctlex/detail/api/range.hpp"
#include "ctlex/detail/base/bits.hpp"
#include "ctlex/detail/base/vec.hpp"

namespace ctlex::detail {

/// The numbers of some patterns, from 0 and ascending, as a forward range. `Count` is how many the set has,
/// or 0 for a dynamic one.
template <int Count>
class pattern_numbers {
 public:
  /// It is valid as long as the range.
  class iterator {
   public:
    using value_type = std::size_t;
    using reference = std::size_t;
    using pointer = void;
    using difference_type = std::ptrdiff_t;
    using iterator_concept = std::forward_iterator_tag;
    using iterator_category = std::input_iterator_tag;

    CTLEX_PUBLIC constexpr iterator() = default;
    CTLEX_PUBLIC constexpr iterator(const pattern_numbers& owner, std::size_t number)
        : owner_(&owner), number_(number) {}

    CTLEX_PUBLIC constexpr std::size_t operator*() const { return number_; }
    CTLEX_PUBLIC constexpr iterator& operator++() {
      number_ = owner_->first_from(number_ + 1);
      return *this;
    }
    CTLEX_PUBLIC constexpr iterator operator++(int) {
      const iterator before = *this;
      ++*this;
      return before;
    }
    CTLEX_PUBLIC constexpr bool operator==(const iterator& other) const { return number_ == other.number_; }

   private:
    const pattern_numbers* owner_ = nullptr;
    std::size_t number_ = none;
  };

  CTLEX_PUBLIC constexpr pattern_numbers() = default;

  CTLEX_PUBLIC constexpr iterator begin() const { return {*this, first_from(0)}; }
  CTLEX_PUBLIC constexpr iterator end() const { return {*this, none}; }

  /// Whether the pattern with this number matches.
  template <class Number>
    requires std::is_integral_v<Number> || std::is_enum_v<Number>
  CTLEX_PUBLIC constexpr bool contains(Number number) const {
    const auto bit = static_cast<uint64>(number);
    return bit / 64 < word_count() && (words_.data[bit / 64] >> bit % 64 & 1) != 0;
  }

  CTLEX_PUBLIC constexpr bool empty() const { return first_from(0) == none; }

  CTLEX_PUBLIC constexpr std::size_t size() const {
    int count = 0;
    for (std::size_t word = 0; word < word_count(); ++word) count += count_bits(words_.data[word]);
    return static_cast<std::size_t>(count);
  }

  /// Not public.
  CTLEX_INLINE constexpr void add(int number) {
    if constexpr (Count == 0) words_.grow_to(number / 64 + 1, 0);
    words_.data[number / 64] |= uint64{1} << number % 64;
  }

 private:
  static constexpr std::size_t none = ~std::size_t{0};

  struct fixed_words {
    static constexpr int size = Count / 64 + 1;
    uint64 data[static_cast<unsigned>(size)];
  };

  CTLEX_PUBLIC constexpr std::size_t word_count() const { return static_cast<std::size_t>(words_.size); }

  CTLEX_PUBLIC constexpr std::size_t first_from(std::size_t number) const {
    for (; number / 64 < word_count(); number = (number | 63) + 1) {
      if (const uint64 rest = words_.data[number / 64] >> number % 64; rest != 0)
        return number + static_cast<std::size_t>(lowest_bit(rest));
    }
    return none;
  }

  // A bit for each pattern. A dynamic answer has words only up to its last number, so an empty one needs no
  // heap.
  std::conditional_t<Count == 0, vec<uint64>, fixed_words> words_{};
};

}  // namespace ctlex::detail
