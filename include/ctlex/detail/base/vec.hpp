// A growable array that is cheap in constant evaluation, where std::vector costs several times as much.
#pragma once

#include <type_traits>

#include "ctlex/detail/base/bits.hpp"
#include "ctlex/detail/base/checks.hpp"

namespace ctlex::detail {

template <class T>
constexpr void copy_items(T* to, const T* from, int count) {
#ifdef __clang__
  // One step, however many items.
  if (count > 0) __builtin_memcpy(to, from, sizeof(T) * static_cast<unsigned>(count));
#else
  // Nested, because GCC limits the turns of a single loop.
  for (int i = 0; i < count;) {
    for (const int stop = smaller(count, i + 65536); i < stop; ++i) to[i] = from[i];
  }
#endif
}

// Room for a long array, as one object, for driver/checkpoint.hpp. In constant evaluation GCC copies an
// object at once, but takes 9 microseconds for each item of a loop.
template <class T>
struct slab {
  static constexpr int capacity = (1 << 21) / static_cast<int>(sizeof(T) < 4 ? 4 : sizeof(T));
  T items[static_cast<unsigned>(capacity)];
};

// T is trivial, so spare capacity costs nothing. The fields are public because a call costs the compiler more
// than the access does: the hottest loops use `data` directly.
template <class T>
struct vec {
  T* data = nullptr;
  int size = 0;
  int capacity = 0;         // 0 with a size: the items are borrowed and read-only
  bool is_in_slab = false;  // the items are those of `home`; only after loading a checkpoint
  slab<T>* home = nullptr;

  constexpr vec() = default;
  constexpr vec(int count, T value) { grow_to(count, value); }
  constexpr vec(const vec& other) { append(other.data, other.size); }
  constexpr vec(vec&& other) noexcept { swap(other); }
  constexpr vec& operator=(vec other) noexcept {
    swap(other);
    return *this;
  }
  constexpr ~vec() {
    if (capacity > 0) release();
  }

  constexpr T& operator[](int index) { return CTLEX_ASSERT(index >= 0 && index < size), data[index]; }
  constexpr const T& operator[](int index) const {
    return CTLEX_ASSERT(index >= 0 && index < size), data[index];
  }
  constexpr T* begin() const { return data; }
  constexpr T* end() const { return data + size; }
  constexpr T& back() const { return CTLEX_ASSERT(size > 0), data[size - 1]; }
  constexpr T pop() { return CTLEX_ASSERT(size > 0), data[--size]; }

  constexpr void push(T value) {
    if (size == capacity) reserve(size + 1);
    CTLEX_ASSERT(size < capacity), data[size++] = value;  // borrowed items have no capacity
  }

  // `items` may lie in this array only if room was reserved first.
  constexpr void append(const T* items, int count) {
    if (count == 0) return;
    CTLEX_ASSERT(count > 0 && (size + count <= capacity || !holds(items))), reserve(size + count);
    copy_items(data + size, items, count);
    size += count;
  }

  constexpr void grow_to(int count, T value) {
    reserve(count);
    T* const items = data;
    for (int i = size; i < count; ++i) items[i] = value;
    if (size < count) size = count;
  }

  constexpr void reserve(int count) {
    if (count <= capacity) return;
    // For the compiler, copying is dear and memory is nearly free.
    const int roomy =
        larger(count, at_compile_time() && capacity < 8192 ? 8 * capacity + 32 : 2 * capacity + 8);
    T* const items = new T[static_cast<unsigned>(roomy)];
    copy_items(items, data, size);
    if (capacity > 0) release();
    is_in_slab = false;
    data = items;
    capacity = roomy;
  }

  // Becomes a read-only view of items that lie elsewhere.
  constexpr void borrow(const T* items, int count) {
    if (capacity > 0) release();
    data = const_cast<T*>(items);
    size = count;
    capacity = 0;
    is_in_slab = false;
  }

  constexpr void borrow(const slab<T>& whole, int count) {
    borrow(whole.items, count);
    home = const_cast<slab<T>*>(&whole);
    is_in_slab = true;
  }

  // Takes a copy of the borrowed items, with room for more.
  constexpr void stop_borrowing() {
    CTLEX_ASSERT(capacity == 0);
    if (!is_in_slab) return reserve(2 * size);
    home = new slab<T>(*home);
    data = home->items;
    capacity = slab<T>::capacity;
  }

  constexpr void swap(vec& other) noexcept {
    T* const other_data = other.data;
    const int other_size = other.size;
    const int other_capacity = other.capacity;
    const bool other_is_in_slab = other.is_in_slab;
    slab<T>* const other_home = other.home;
    other.data = data, other.size = size, other.capacity = capacity, other.is_in_slab = is_in_slab,
    other.home = home;
    data = other_data, size = other_size, capacity = other_capacity, is_in_slab = other_is_in_slab,
    home = other_home;
  }

 private:
  // A constant evaluation may not order unrelated pointers. It finds a read of freed items by itself.
  constexpr bool holds(const T* item) const {
    return !at_compile_time() && item >= data && item < data + size;
  }

  constexpr void release() {
    if (is_in_slab) {
      delete home;
    } else {
      delete[] data;
    }
  }
};

// Copies the items to an array of another type, usually a narrower one.
template <class T, class From>
constexpr void write_items(T* to, const vec<From>& source) {
  const From* const from = source.data;
  if constexpr (std::is_same_v<T, From>) {
    copy_items(to, from, source.size);
  } else {
    for (int i = 0; i < source.size;) {
      for (const int stop = smaller(source.size, i + 65536); i < stop; ++i) to[i] = static_cast<T>(from[i]);
    }
  }
}

// Unlike an array, it may have no items.
template <class T, int Count>
struct fixed_array {
  T items[static_cast<unsigned>(Count)];
};
template <class T>
struct fixed_array<T, 0> {};

// A run of items that something else owns.
template <class T>
struct slice {
  const T* data;
  int size;

  constexpr const T& operator[](int index) const {
    return CTLEX_ASSERT(index >= 0 && index < size), data[index];
  }
  constexpr const T* begin() const { return data; }
  constexpr const T* end() const { return data + size; }
};

}  // namespace ctlex::detail
