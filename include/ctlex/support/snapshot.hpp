// Carrying work from one constant evaluation to the next.
//
// Memory allocated in a constant evaluation cannot outlive it. So an object lists its fields in a member
// `persist(archive)`; a saver copies them into fixed arrays, and a loader copies them back.
#pragma once

#include "ctlex/support/vec.hpp"

namespace ctlex::detail {

// Compilers store only the part of an array that was written, so generous room is cheap.
template <class T>
struct pool {
  static constexpr int capacity = sizeof(T) <= 4 ? 1 << 19 : static_cast<int>((1 << 21) / sizeof(T));
  T items[static_cast<unsigned>(capacity)]{};
};

template <class... T>
struct snapshot : pool<T>... {
  bool overflowed = false;
};

template <class T>
struct pool_offset {
  int used = 0;
};

// Walks an object's fields. `Derived` moves one number or one array.
template <class Derived, class... T>
class archive : pool_offset<T>... {
 public:
  template <class... Field>
  constexpr void operator()(Field&... fields) {
    (visit(fields), ...);
  }

 protected:
  // The index in Item's pool of the next `count` items.
  template <class Item>
  constexpr int claim(int count) {
    return (pool_offset<Item>::used += count) - count;
  }

 private:
  constexpr void visit(int& number) { static_cast<Derived*>(this)->transfer(number); }
  template <class Item>
  constexpr void visit(vec<Item>& items) {
    static_cast<Derived*>(this)->transfer(items);
  }
  template <class Object>
  constexpr void visit(Object& object) {
    object.persist(*this);
  }
};

template <class... T>
class saver : public archive<saver<T...>, T...> {
 public:
  constexpr explicit saver(snapshot<T...>& target) : target_(target) {}

  constexpr void transfer(int& number) { write(&number, 1); }
  template <class Item>
  constexpr void transfer(vec<Item>& items) {
    write(&items.size, 1);
    if (items.size > 0) write(items.data, items.size);
  }

 private:
  template <class Item>
  constexpr void write(const Item* items, int count) {
    const int at = this->template claim<Item>(count);
    if (at + count > pool<Item>::capacity) target_.overflowed = true;
    if (!target_.overflowed) copy_items(static_cast<pool<Item>&>(target_).items + at, items, count);
  }

  snapshot<T...>& target_;
};

// Borrowed arrays point into the snapshot and cost no copy, but are read-only.
enum class loading : unsigned char { copy, borrow };

template <class... T>
class loader : public archive<loader<T...>, T...> {
 public:
  constexpr loader(const snapshot<T...>& source, loading how) : source_(source), how_(how) {}

  constexpr void transfer(int& number) { number = *read<int>(1); }
  template <class Item>
  constexpr void transfer(vec<Item>& items) {
    const int count = *read<int>(1);
    items.size = 0;
    if (count == 0) return;
    if (how_ == loading::copy) {
      items.append(read<Item>(count), count);
    } else {
      items.data = const_cast<Item*>(read<Item>(count));
      items.size = count;
    }
  }

 private:
  template <class Item>
  constexpr const Item* read(int count) {
    return static_cast<const pool<Item>&>(source_).items + this->template claim<Item>(count);
  }

  const snapshot<T...>& source_;
  loading how_;
};

}  // namespace ctlex::detail
