// How a cursor, an iterator or a stream reaches its lexer's table() and code<Char, Sink>().
#pragma once

#include <type_traits>

#include "ctlex/detail/scan/direct/direct_code.hpp"

namespace ctlex::detail {

// For a template both are constants. So the tables are read at fixed addresses, and the code is called
// directly.
template <class Program>
struct static_lexer_ref {
  using table_type = std::remove_cvref_t<decltype(Program::table)>;

  CTLEX_INLINE constexpr explicit static_lexer_ref(const table_type* /*known*/ = nullptr) {}
  CTLEX_INLINE static constexpr const table_type& table() { return Program::table; }
  template <class Char, class Sink>
  CTLEX_INLINE static constexpr auto code() {
    return direct_code<Program, table_type::scanning, Char, Sink>();
  }
};

// Tables alone, as a dynamic_lexer has.
template <class Table>
class table_ref {
 public:
  using table_type = Table;

  CTLEX_INLINE explicit table_ref(const Table* table = nullptr) : table_(table) {}
  CTLEX_INLINE const Table& table() const { return *table_; }
  template <class Char, class Sink>
  CTLEX_INLINE static auto code() {
    return nullptr;
  }

 private:
  const Table* table_;
};

}  // namespace ctlex::detail
