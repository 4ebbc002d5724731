// The lazy forward range that tokenize(), find_all() and split() return.
#pragma once

#include <cstddef>
#include <string_view>
#include <type_traits>

// With these libraries <string_view> declares the iterator tags, and <iterator> would cost a tenth of a small
// lexer's compile time.
#if !defined(__GLIBCXX__) && !defined(_LIBCPP_VERSION)
#include <iterator>
#include <ranges>
#endif

#include "ctlex/detail/base/look_around.hpp"

namespace ctlex::detail {

// A `Producer` makes the items. It has start(table, code, text), advance(), done(), current() and place().
// `code` is the direct code, if any, and place() is a number that differs from item to item, by which
// iterators compare. A default-constructed producer is done.
template <class Producer>
class scan_iterator {
 public:
  using value_type = typename Producer::value_type;
  using reference = value_type;
  using difference_type = std::ptrdiff_t;
  using iterator_concept = std::forward_iterator_tag;
  using iterator_category = std::input_iterator_tag;  // before C++20, a forward iterator returned references

  struct pointer {
    value_type item;
    CTLEX_PUBLIC constexpr const value_type* operator->() const { return &item; }
  };

  // NOLINTNEXTLINE(modernize-use-equals-default): that would clear all its buffers
  CTLEX_PUBLIC constexpr scan_iterator() {}
  CTLEX_PUBLIC constexpr scan_iterator(const typename Producer::table_type& table,
                                       typename Producer::code_type code, typename Producer::text_type text) {
    producer_.start(table, code, text);
  }

  CTLEX_PUBLIC constexpr value_type operator*() const { return producer_.current(); }
  CTLEX_PUBLIC constexpr pointer operator->() const { return {producer_.current()}; }

  CTLEX_PUBLIC constexpr scan_iterator& operator++() {
    producer_.advance();
    return *this;
  }

  CTLEX_PUBLIC constexpr scan_iterator operator++(int) {
    scan_iterator before = *this;
    producer_.advance();
    return before;
  }

  CTLEX_PUBLIC constexpr bool operator==(const scan_iterator& other) const {
    if (other.producer_.done() || producer_.done()) return other.producer_.done() && producer_.done();
    return producer_.place() == other.producer_.place();
  }

 private:
  Producer producer_;
};

// `Table` points to the tables. For a dynamic object it shares their ownership.
template <class Producer, class Table = const typename Producer::table_type*>
class scan_range {
 public:
  CTLEX_PUBLIC constexpr scan_range() = default;
  CTLEX_PUBLIC constexpr scan_range(Table table, typename Producer::code_type code,
                                    typename Producer::text_type text)
      : table_(static_cast<Table&&>(table)), code_(code), text_(text), has_table_(true) {}

  CTLEX_PUBLIC constexpr scan_iterator<Producer> begin() const {
    // A shared pointer is null once moved from. A static table's address is not tested, since under
    // -fsanitize=undefined GCC would not take that for a constant.
    if (!has_table_ || (!std::is_pointer_v<Table> && !table_)) return {};
    return {*table_, code_, text_};
  }
  CTLEX_PUBLIC constexpr scan_iterator<Producer> end() const { return {}; }
  CTLEX_PUBLIC constexpr auto front() const { return *begin(); }
  CTLEX_PUBLIC constexpr bool empty() const { return begin() == end(); }

 private:
  Table table_{};
  typename Producer::code_type code_{};
  typename Producer::text_type text_{};
  bool has_table_ = false;
};

}  // namespace ctlex::detail

template <class Producer, class Table>
inline constexpr bool std::ranges::enable_view<ctlex::detail::scan_range<Producer, Table>> = true;

template <class Producer, class Table>
inline constexpr bool std::ranges::enable_borrowed_range<ctlex::detail::scan_range<Producer, Table*>> = true;
