// An array of bounded size inside its owner, for scanning state, which may not use the heap.
#pragma once

#include "ctlex/detail/base/bits.hpp"
#include "ctlex/detail/base/checks.hpp"

namespace ctlex::detail {

// Whether the owner may be copied. If so, unused items must be initialised too. If not, that is left out,
// which saves a noticeable part of the time for a short text.
enum class copying : bool { never, possible };

template <class T, int Capacity>
struct inline_items {
  T data[static_cast<unsigned>(Capacity)];
  int size = 0;

  // NOLINTNEXTLINE(modernize-use-equals-default): that would clear the items
  CTLEX_INLINE constexpr inline_items() {}

  CTLEX_INLINE constexpr void push(T item) {
    CTLEX_ASSERT(size < Capacity);
    data[size++] = item;
  }
  CTLEX_INLINE constexpr T pop() { return CTLEX_ASSERT(size > 0), data[--size]; }
};

template <class T, int Capacity, bool IsLarge = (sizeof(T) * Capacity > 512)>
struct inline_vec : inline_items<T, Capacity> {
  CTLEX_INLINE constexpr explicit inline_vec(copying use = copying::possible) {
    if (use == copying::never && !at_compile_time()) return;
    for (T& item : this->data) item = T{};
  }
};

template <class T>
struct inline_vec<T, 0, false> {
  static constexpr T* data = nullptr;
  static constexpr int size = 0;

  CTLEX_INLINE constexpr explicit inline_vec(copying /*use*/ = copying::possible) {}
};

// A large array, as for a grammar made at run time, which must have room for the worst case. Only the part in
// use is written or copied.
template <class T, int Capacity>
struct inline_vec<T, Capacity, true> : inline_items<T, Capacity> {
  using inline_items<T, Capacity>::data;
  using inline_items<T, Capacity>::size;

  CTLEX_INLINE constexpr explicit inline_vec(copying /*use*/ = copying::possible) {
    if (!at_compile_time()) return;
    for (T& item : data) item = T{};  // a constant may have no indeterminate part
  }
  CTLEX_INLINE constexpr inline_vec(const inline_vec& other) : inline_vec() { *this = other; }
  CTLEX_INLINE constexpr inline_vec& operator=(const inline_vec& other) {
    if (this == &other) return *this;
    size = other.size;
    for (int i = 0; i < size; ++i) data[i] = other.data[i];
    return *this;
  }
};

// An array that only run time uses. A constant may have no indeterminate part, but need not fill a union.
template <class T, int Capacity>
struct run_time_array {
  union {
    char unused = 0;
    T data[static_cast<unsigned>(Capacity)];
  };
  int size = 0;

  // NOLINTNEXTLINE(modernize-use-equals-default): that would clear the items
  CTLEX_INLINE constexpr run_time_array() {}

  // Call it before the first item is written.
  CTLEX_INLINE void reserve([[maybe_unused]] int count) {
    CTLEX_ASSERT(count <= Capacity);
    if (size == 0) data[0] = T{};
  }
};

}  // namespace ctlex::detail
