// Carrying work from one constant evaluation to the next.
//
// Memory allocated in a constant evaluation cannot outlive it. So an object lists its fields in a member
// `serialize(archive)`, and the archive copies them into a checkpoint: a constant made of fixed arrays.
// Loading copies nothing: the object's arrays then borrow the checkpoint's items. An array that is still
// borrowed at the next checkpoint is saved as a pointer, so the results of finished stages (driver.hpp) cost
// nothing to carry along. A long array of the running stage gets a slab (base/vec.hpp) of its own, which is
// quick to copy in and out.
#pragma once

#include <type_traits>

#include "ctlex/detail/automata/keywords.hpp"
#include "ctlex/detail/automata/look_around.hpp"
#include "ctlex/detail/automata/partition.hpp"
#include "ctlex/detail/tables/table_data.hpp"

namespace ctlex::detail {

// Every type of item that a stage keeps in an array. A new one must be added here.
template <template <class...> class Holder>
using with_item_types =
    Holder<int, char, uint64, byte_set, accept_code, rule_id, dense_rows::filled_cells, rule_info, node,
           subtree, repeat_counts, word_list, class_step, char_range, class_set, class_edge, class_automaton,
           parsed_definition, rule_trees, expression, literal_info, tree_walk::frame, position,
           position_sets::set_union, node_facts, expression_facts, counted_repeat, kernel, look_state, edge,
           partition::block, window_plan, prefilter, keyword_words, state_code>;

template <class T, int Count>
struct slab_list {
  slab<T> slabs[static_cast<unsigned>(Count)];
  constexpr slab<T>* first_slab() { return slabs; }
};
template <class T>
struct slab_list<T, 0> {
  static constexpr slab<T>* first_slab() { return nullptr; }
};

// Bytes for each type of item. The first evaluation, which every grammar pays for, gets the small room.
inline constexpr int small_room = 1 << 17;
inline constexpr int large_room = 1 << 21;

// How many slabs a checkpoint has for a type: as many as any one stage has long arrays of it. An array that
// finds no free slab is copied item by item.
template <class T, int Bytes>
inline constexpr int slab_count =
    Bytes < large_room       ? 0
    : std::is_same_v<T, int> ? 12
    : std::is_same_v<T, edge> || std::is_same_v<T, kernel> || std::is_same_v<T, accept_code> ||
            std::is_same_v<T, position> || std::is_same_v<T, position_sets::set_union> ||
            std::is_same_v<T, partition::block> || std::is_same_v<T, dense_rows::filled_cells>
        ? 1
        : 0;

// A checkpoint's storage for one type of item. The `earlier_` members point to arrays that are still in an
// earlier checkpoint.
//
// Compilers store only the part of an array that was written, so generous room is cheap. It is not free: with
// -g, GCC expands each constant in full once.
template <class T, int Bytes>
struct pool : slab_list<T, slab_count<T, Bytes>> {
  static constexpr int capacity = Bytes / static_cast<int>(larger<std::size_t>(sizeof(T), 4));
  static constexpr int most_arrays = 256;  // more than a pipeline has

  T items[static_cast<unsigned>(capacity)];
  const T* earlier_items[most_arrays];
  const slab<T>* earlier_slabs[most_arrays];
};

template <int Bytes>
struct pools_of {
  template <class... T>
  struct holder : pool<T, Bytes>... {};
};

// It has room for `Bytes` of each type of item.
template <int Bytes>
using checkpoint = with_item_types<pools_of<Bytes>::template holder>;

// The next free places of a pool, or the next to be read.
template <class T>
struct pool_cursor {
  T* items;
  slab<T>* slabs;
  const T** earlier_items;
  const slab<T>** earlier_slabs;
  int room;
  int slab_room;

  // The const_cast is safe: the pointers are written through only while the checkpoint is being made.
  template <int Bytes>
  static constexpr pool_cursor at_start_of(const pool<T, Bytes>& source) {
    auto& all = const_cast<pool<T, Bytes>&>(source);
    return {all.items,         all.first_slab(), all.earlier_items,
            all.earlier_slabs, all.capacity,     slab_count<T, Bytes>};
  }
};

template <class... T>
struct basic_cursors : pool_cursor<T>... {
  template <int Bytes>
  static constexpr basic_cursors at_start_of(const checkpoint<Bytes>& pools) {
    return {pool_cursor<T>::template at_start_of<Bytes>(pools)...};
  }
};
using checkpoint_cursors = with_item_types<basic_cursors>;

class archive {
 public:
  // Returns its cost, or -1 if there was no room.
  template <class Object>
  static constexpr cost save(Object& object, const checkpoint_cursors& to) {
    return archive(task::save, to).apply_to(object);
  }

  template <class Object>
  static constexpr void load(Object& object, const checkpoint_cursors& from) {
    archive(task::load, from).apply_to(object);
  }

  // Gives the object its own copy of what it has borrowed. Returns its cost.
  template <class Object>
  static constexpr cost make_writable(Object& object) {
    return archive(task::copy, {}).apply_to(object);
  }

  template <class... Field>
  constexpr void operator()(Field&... fields) {
    (visit(fields), ...);
  }

 private:
  enum class task : unsigned char { save, load, copy };

  constexpr archive(task wanted, const checkpoint_cursors& at) : task_(wanted), at_(at) {}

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
    } else if (task_ == task::save) {
      *numbers.items++ = number;
    } else {
      number = *numbers.items++;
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
    } else if (array.capacity == 0 && array.size > 0) {
      (array.is_in_slab ? in_slabs_ : loaded_) += array.size;
      array.stop_borrowing();
    }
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
  checkpoint_cursors at_;
  int copied_ = 0;    // items, into a checkpoint
  int loaded_ = 0;    // out of one
  int in_slabs_ = 0;  // either way, in whole slabs
  bool is_full_ = false;
};

}  // namespace ctlex::detail
