// Copies the finished tables (tables/table_data.hpp) into static storage of exactly their size: an array for
// each type of item.
//
// The data's store_in(view, store) hands each table to `store.keep`, and puts the pointer that it gets back
// into the view, which is the struct that the scanner reads. It runs three times, with different stores: to
// count the items, to copy them, and to take pointers to them.
#pragma once

#include <cstddef>
#include <type_traits>

#include "ctlex/detail/tables/table_data.hpp"

namespace ctlex::detail {

template <template <class...> class Holder>
using with_table_types =
    Holder<window_plan, prefilter, keyword_words, byte_set, uint64, int, uint32, uint16, uint8, char>;

template <class T>
struct item_count {
  int count = 0;
};

// A store that only counts.
template <class... T>
struct basic_array_sizes : item_count<T>... {
  template <class Item>
  constexpr const Item* keep(const auto& items) {
    item_count<Item>::count += items.size;
    return nullptr;
  }
};
struct array_sizes : with_table_types<basic_array_sizes> {};

template <class View>
constexpr array_sizes array_sizes_of(const auto& source) {
  array_sizes sizes;
  View view{};
  source.store_in(view, sizes);
  return sizes;
}

template <array_sizes Sizes>
struct arrays_for {
  template <class T>
  static constexpr int count = static_cast<const item_count<T>&>(Sizes).count;
  template <class... T>
  struct holder : fixed_array<T, count<T>>... {};
  using type = with_table_types<holder>;
};

// A store that finds each table's place in the arrays and, unless they are constant, puts it there.
template <class Arrays, array_sizes Sizes>
struct array_store {
  Arrays& target;
  array_sizes used{};

  template <class Item>
  constexpr const Item* keep(const auto& items) {
    constexpr int count = arrays_for<Sizes>::template count<Item>;
    if constexpr (count > 0) {
      int& at = static_cast<item_count<Item>&>(used).count;
      at += items.size;
      CTLEX_ASSERT(at <= count);  // store_in() keeps the same tables each time
      if constexpr (!std::is_const_v<Arrays>)
        write_items(static_cast<fixed_array<Item, count>&>(target).items + (at - items.size), items);
      if (items.size > 0)
        return static_cast<const fixed_array<Item, count>&>(target).items + (at - items.size);
    }
    return nullptr;
  }
};

// The arrays. Their view is a separate object, so that a program has it only if it needs it at run time.
template <class View, array_sizes Sizes>
struct frozen {
  using storage = typename arrays_for<Sizes>::type;
  storage arrays{};

  constexpr explicit frozen(const auto& source) {
    array_store<storage, Sizes> store{arrays};
    View unused{};
    source.store_in(unused, store);
  }

  constexpr View view(const auto& source) const {
    array_store<const storage, Sizes> store{arrays};
    View result{};
    source.store_in(result, store);
    return result;
  }
};

}  // namespace ctlex::detail
