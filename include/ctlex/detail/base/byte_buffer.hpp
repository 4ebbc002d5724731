// The bytes that a stream keeps. It is not a std::string, because the linker could take that type's inline
// functions from a file built for a newer processor (see CTLEX_TAGGED in config.hpp).
#pragma once

#include <cstddef>
#include <cstring>

#include "ctlex/detail/base/look_around.hpp"

namespace ctlex::detail {

class byte_buffer {
 public:
  CTLEX_INLINE byte_buffer() = default;
  byte_buffer(const byte_buffer&) = delete;
  byte_buffer& operator=(const byte_buffer&) = delete;
  CTLEX_INLINE ~byte_buffer() { delete[] data_; }

  CTLEX_INLINE input bytes() const { return {data_, size_}; }
  CTLEX_INLINE void clear() { size_ = 0; }

  CTLEX_TAGGED void append(input more) {
    if (more.size == 0) return;
    if (more.size > capacity_ - size_) reserve(larger(size_ + more.size, 2 * capacity_ + 64));
    std::memcpy(data_ + size_, more.data, more.size);
    size_ += more.size;
  }

  CTLEX_INLINE void erase_first(std::size_t count) {
    CTLEX_ASSERT(count <= size_);
    size_ -= count;
    if (count > 0) std::memmove(data_, data_ + count, size_);
  }

  // Takes the bytes of `other`, and leaves it empty.
  CTLEX_INLINE void take(byte_buffer& other) noexcept {
    delete[] data_;
    data_ = other.data_;
    size_ = other.size_;
    capacity_ = other.capacity_;
    other.data_ = nullptr;
    other.size_ = other.capacity_ = 0;
  }

 private:
  CTLEX_INLINE void reserve(std::size_t capacity) {
    char* const room = new char[capacity];
    if (size_ > 0) std::memcpy(room, data_, size_);
    delete[] data_;
    data_ = room;
    capacity_ = capacity;
  }

  char* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace ctlex::detail
