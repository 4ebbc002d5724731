// Carrying work from one constant evaluation to the next.
//
// Memory allocated in a constant evaluation cannot outlive it. So an object lists its fields in a member
// `serialize(archive)`, and the archive copies them into a checkpoint: a constant made of fixed arrays.
// Loading copies nothing: the object's arrays then borrow the checkpoint's items. An array that is still
// borrowed at the next checkpoint is saved as a pointer, so the results of finished stages (driver.hpp) cost
// nothing to carry along. A long array of the running stage gets a slab (base/vec.hpp) of its own, which is
// quick to copy in and out.
//
// A *roomy* checkpoint has space for any pipeline. An *exact* one has just enough for one object, and no
// pointers, so that it can be a template's argument (compiled.hpp).
#pragma once

#include <type_traits>

#include "ctlex/detail/base/cost.hpp"
#include "ctlex/detail/base/vec.hpp"
#include "ctlex/detail/grammar/limits.hpp"

namespace ctlex::detail {

// How many slabs a checkpoint has for a type: as many as any one stage has long arrays of it. An array that
// finds no free slab is copied item by item.
template <class T>
inline constexpr int slab_count = 0;

// A checkpoint's storage for one type of item. The `earlier_` members point to arrays that are still in an
// earlier checkpoint. Compilers store only the part of an array that was written, so generous room is cheap.
template <class T>
struct pool {
  static constexpr int most_arrays = 256;  // more than a pipeline has

  slab<T> own;
  slab<T> slabs[static_cast<unsigned>(slab_count<T>) + 1];  // an array cannot be empty
  const T* earlier_items[most_arrays];
  const slab<T>* earlier_slabs[most_arrays];
};

// The next free places of a pool, or the next to be read.
template <class T>
struct pool_cursor {
  T* items;
  slab<T>* slabs;
  const T** earlier_items;
  const slab<T>** earlier_slabs;
  int room;
  int slab_room;

  // The const_casts are safe: the pointers are written through only while the checkpoint is being made.
  static constexpr pool_cursor at_start_of(const pool<T>& source) {
    auto& all = const_cast<pool<T>&>(source);
    return {all.own.items, all.slabs, all.earlier_items, all.earlier_slabs, slab<T>::capacity, slab_count<T>};
  }
  template <int Count>
  static constexpr pool_cursor at_start_of(const fixed_array<T, Count>& source) {
    if constexpr (Count > 0) return {const_cast<T*>(source.items), nullptr, nullptr, nullptr, Count, 0};
    return {};
  }
};

// The checkpoints for stages whose arrays have these types of item.
template <class... T>
struct checkpoints_for {
  struct roomy : pool<T>... {};

  template <int... Count>
  struct exact : fixed_array<T, Count>... {};

  struct cursors : pool_cursor<T>... {
    static constexpr cursors at_start_of(const auto& pools) {
      return {pool_cursor<T>::at_start_of(pools)...};
    }
  };

  // `Used` is what archiver::count gave.
  template <cursors Used>
  using exact_for = exact<-static_cast<const pool_cursor<T>&>(Used).room...>;
};

template <class Cursors>
class basic_archiver {
 public:
  // Returns its cost, or -1 if there was no room.
  template <class Object>
  static constexpr cost save(Object& object, const Cursors& to) {
    return basic_archiver(task::save, to).apply_to(object);
  }

  // For an exact checkpoint. Each cursor's room goes down from 0 by what the object needs.
  template <class Object>
  static constexpr Cursors count(Object& object) {
    basic_archiver counter(task::count, {});
    object.serialize(counter);
    return counter.at_;
  }

  template <class Object>
  static constexpr void save_exactly(Object& object, const Cursors& to) {
    basic_archiver(task::save_exactly, to).apply_to(object);
  }

  template <class Object>
  static constexpr void load(Object& object, const Cursors& from) {
    basic_archiver(task::load, from).apply_to(object);
  }

  // Gives the object its own copy of what it has borrowed. Returns its cost.
  template <class Object>
  static constexpr cost make_writable(Object& object) {
    return basic_archiver(task::copy, {}).apply_to(object);
  }

  template <class... Field>
  constexpr void operator()(Field&... fields) {
    (visit(fields), ...);
  }

 private:
  enum class task : unsigned char { save, save_exactly, count, load, copy };

  constexpr basic_archiver(task wanted, const Cursors& at) : task_(wanted), at_(at) {}

  template <class Object>
  constexpr cost apply_to(Object& object) {
    constexpr int slab_items_per_operation = 16;
    object.serialize(*this);
    return is_full_ || copied_ > limits::checkpoint_items
               ? -1
               : (copied_ + loaded_) / limits::copied_items_per_operation +
                     in_slabs_ / slab_items_per_operation;
  }

  constexpr void visit(int& number) {
    if (task_ == task::copy) return;
    pool_cursor<int>& numbers = at_;
    if (--numbers.room < 0) {
      is_full_ = true;
    } else if (task_ == task::load) {
      number = *numbers.items++;
    } else {
      *numbers.items++ = number;
    }
  }

  // Where an array's items are. It is saved as one number with the array's size.
  enum place : unsigned char { in_items, in_slab, in_earlier_items, in_earlier_slab, place_count };

  template <class Item>
  constexpr void visit(vec<Item>& array) {
    if (task_ == task::save) {
      save_array<Item>(array, at_);
    } else if (task_ == task::load) {
      load_array<Item>(array, at_);
    } else if (task_ == task::count || task_ == task::save_exactly) {
      save_array_exactly<Item>(array, at_);
    } else if (array.capacity == 0 && array.size > 0) {
      (array.is_in_slab ? in_slabs_ : loaded_) += array.size;
      array.stop_borrowing();
    }
  }

  // A count has no room at all, so it only lowers `room`.
  template <class Item>
  constexpr void save_array_exactly(const vec<Item>& array, pool_cursor<Item>& to) {
    int number = array.size * place_count + in_items;
    visit(number);
    to.room -= array.size;
    if (to.room < 0 || array.size == 0) return;
    copy_items(to.items, array.data, array.size);
    to.items += array.size;
  }

  template <class Item>
  constexpr void save_array(const vec<Item>& array, pool_cursor<Item>& to) {
    constexpr int least_for_slab = 2000;
    const int size = array.size;
    // NOLINTNEXTLINE(misc-redundant-expression): a slab may hold too few of a large item
    const bool is_long = size >= least_for_slab && size <= slab<Item>::capacity && to.slab_room > 0;
    const place where = size > 0 && array.capacity == 0
                            ? (array.is_in_slab ? in_earlier_slab : in_earlier_items)
                        : is_long ? in_slab
                                  : in_items;
    int number = size * place_count + where;
    visit(number);
    if (size == 0) return;
    if (where == in_earlier_items) *to.earlier_items++ = array.data;
    if (where == in_earlier_slab) *to.earlier_slabs++ = array.home;
    if (where == in_items) to.room -= size;
    if (to.room < 0) is_full_ = true;
    if (where > in_slab || is_full_) return;
    if (where == in_slab && array.is_in_slab) {
      *to.slabs = *array.home;
      in_slabs_ += size;
    } else {
      copied_ += size;
      if (copied_ <= limits::checkpoint_items)
        copy_items(where == in_slab ? to.slabs->items : to.items, array.data, size);
    }
    if (where == in_slab) {
      ++to.slabs;
      --to.slab_room;
    } else {
      to.items += size;
    }
  }

  template <class Item>
  constexpr void load_array(vec<Item>& array, pool_cursor<Item>& from) {
    int number = 0;
    visit(number);
    CTLEX_ASSERT(!is_full_ && number >= 0);  // serialize() lists the same fields as when it saved
    const int size = number / place_count;
    switch (number % place_count) {
      case in_slab: return array.borrow(*from.slabs++, size);
      case in_earlier_slab: return array.borrow(**from.earlier_slabs++, size);
      case in_earlier_items: return array.borrow(*from.earlier_items++, size);
      default: array.borrow(from.items, size); from.items += size;
    }
  }

  template <class Object>
  constexpr void visit(Object& object) {
    object.serialize(*this);
  }

  task task_;
  Cursors at_;
  int copied_ = 0;    // items, into a checkpoint
  int loaded_ = 0;    // out of one
  int in_slabs_ = 0;  // either way, in whole slabs
  bool is_full_ = false;
};

}  // namespace ctlex::detail
