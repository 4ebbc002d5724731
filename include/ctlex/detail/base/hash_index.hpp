// Finding items by hash.
#pragma once

#include <string_view>

#include "ctlex/detail/base/byte_set.hpp"
#include "ctlex/detail/base/vec.hpp"

namespace ctlex::detail {

constexpr uint64 hash_of(std::string_view name) {
  uint64 hash = 0;
  for (const char each : name) hash = (hash + static_cast<unsigned char>(each)) * hash_factor_b;
  return hash;
}

// Numbers items 0, 1, 2... as they are added. The items themselves are the caller's to keep and compare.
class hash_index {
 public:
  // The newest item with this hash, or -1.
  constexpr int find(uint64 hash) const {
    return heads_.size == 0 ? -1 : match(heads_.data[bucket(hash)], hash);
  }

  // The next older item with the same hash, or -1.
  constexpr int find_after(int item) const { return match(older_.data[item], hashes_.data[item]); }

  constexpr int add(uint64 hash) {
    hashes_.push(hash);
    older_.push(-1);
    if (hashes_.size <= heads_.size) {
      link(hashes_.size - 1);
    } else {
      heads_ = vec<int>(heads_.size == 0 ? 16 : heads_.size * (heads_.size < 4096 ? 4 : 2), -1);
      for (int item = 0; item < hashes_.size; ++item) link(item);
    }
    return hashes_.size - 1;
  }

  constexpr void serialize(auto& archive) { archive(heads_, older_, hashes_); }

 private:
  constexpr int bucket(uint64 hash) const {
    return static_cast<int>(hash * hash_factor_a >> 40) & (heads_.size - 1);
  }

  constexpr int match(int item, uint64 hash) const {
    while (item >= 0 && hashes_.data[item] != hash) item = older_.data[item];
    return item;
  }

  constexpr void link(int item) {
    int& head = heads_.data[bucket(hashes_.data[item])];
    older_.data[item] = head;
    head = item;
  }

  vec<int> heads_;
  vec<int> older_;
  vec<uint64> hashes_;
};

// Gives equal byte sets the same small number.
struct set_table {
  vec<byte_set> sets;
  hash_index index;

  constexpr int intern(const byte_set& set) {
    const uint64 hash = set.hash();
    for (int item = index.find(hash); item >= 0; item = index.find_after(item)) {
      if (sets.data[item] == set) return item;
    }
    sets.push(set);
    return index.add(hash);
  }

  constexpr void serialize(auto& archive) { archive(sets, index); }
};

// Gives equal lists of numbers the same small number. Push a list's members onto `items`, then call intern().
class list_table {
 public:
  vec<int> items;
  vec<int> ends{1, 0};  // list n is the items from ends[n] up to ends[n + 1]
  int count = 0;

  constexpr slice<int> operator[](int number) const {
    const int size = ends.data[number + 1] - ends.data[number];
    return {size == 0 ? nullptr : items.data + ends.data[number], size};
  }

  // Makes a list of the items pushed since the last call, and returns that list's number.
  constexpr int intern() {
    const int begin = ends.back();
    const int size = items.size - begin;
    CTLEX_ASSERT(size >= 0 && ends.size == count + 1);
    uint64 hash = 0;
    for (int i = begin; i < items.size; ++i)
      hash = (hash + static_cast<uint64>(items.data[i]) + 2) * hash_factor_b;
    for (int known = index_.find(hash); known >= 0; known = index_.find_after(known)) {
      const int other = ends.data[known];
      if (ends.data[known + 1] - other != size) continue;
      int same = 0;
      while (same < size && items.data[other + same] == items.data[begin + same]) ++same;
      if (same < size) continue;
      items.size = begin;
      return known;
    }
    ends.push(items.size);
    index_.add(hash);
    return count++;
  }

  constexpr void serialize(auto& archive) { archive(items, ends, count, index_); }

 private:
  hash_index index_;
};

}  // namespace ctlex::detail
