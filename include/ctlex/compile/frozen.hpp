// Freezes a blueprint into static storage of exactly its size.
#pragma once

#include <cstddef>
#include <type_traits>

#include "ctlex/tables/blueprint.hpp"

namespace ctlex::detail {

template <template <class...> class Holder>
using with_table_types = Holder<mask_plan, loop, search_plan, keyword_words, byte_set, nfa_position, int,
                                uint32, uint16, uint8, char>;

template <class T>
struct item_count {
  int count = 0;
};

// A store that only counts.
template <class... T>
struct basic_census : item_count<T>... {
  template <class Item, class From>
  constexpr const Item* keep(const vec<From>& items) {
    item_count<Item>::count += items.size;
    return nullptr;
  }

  constexpr std::size_t bytes() const {
    return ((sizeof(T) * static_cast<std::size_t>(item_count<T>::count)) + ...);
  }
};
using census = with_table_types<basic_census>;

template <class T, int Count>
struct shelf {
  T items[static_cast<unsigned>(Count)];

  template <class From>
  constexpr const T* put(int at, const vec<From>& source) {
    T* const to = items + at;
    const From* const from = source.data;
    if constexpr (std::is_same_v<T, From>) {
      copy_items(to, from, source.size);
    } else {
      for (int i = 0; i < source.size;) {
        for (const int stop = smaller(source.size, i + 65536); i < stop; ++i) to[i] = static_cast<T>(from[i]);
      }
    }
    return to;
  }
};

template <class T>
struct shelf<T, 0> {
  template <class From>
  constexpr const T* put(int /*at*/, const vec<From>& /*source*/) {
    return nullptr;
  }
};

template <census Counts>
struct shelves_for {
  template <class T>
  using shelf_of = shelf<T, static_cast<const item_count<T>&>(Counts).count>;

  template <class... T>
  struct holder : shelf_of<T>... {};
  using type = with_table_types<holder>;

  // A store that fills them.
  struct filler {
    type& target;
    census used{};

    template <class Item, class From>
    constexpr const Item* keep(const vec<From>& items) {
      if (items.size == 0) return nullptr;
      int& at = static_cast<item_count<Item>&>(used).count;
      return static_cast<shelf_of<Item>&>(target).put((at += items.size) - items.size, items);
    }
  };
};

// Stores a blueprint as the kind of view that `View` is.
template <layout Layout>
constexpr void store_view(tables<Layout>& view, const blueprint& source, auto& store) {
  view = source.store_in<Layout>(store);
}
constexpr void store_view(nfa_tables& view, const blueprint& source, auto& store) {
  view = source.store_nfa_in(store);
}

template <class View>
constexpr census census_of(const blueprint& source) {
  census counts;
  View view{};
  store_view(view, source, counts);
  return counts;
}

// The view points into the object itself, which is therefore never copied.
template <class View, census Counts>
struct frozen {
  typename shelves_for<Counts>::type arrays{};
  View view{};

  constexpr explicit frozen(const blueprint& source) {
    typename shelves_for<Counts>::filler store{arrays};
    store_view(view, source, store);
  }
  frozen(const frozen&) = delete;
  frozen& operator=(const frozen&) = delete;
};

}  // namespace ctlex::detail
