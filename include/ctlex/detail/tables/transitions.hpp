// The transition table, dense or packed.
#pragma once

#include "ctlex/detail/grammar/grammar.hpp"
#include "ctlex/detail/syntax/alphabet.hpp"
#include "ctlex/detail/tables/byte_classes.hpp"
#include "ctlex/detail/tables/dense_rows.hpp"
#include "ctlex/detail/tables/format.hpp"

namespace ctlex::detail {

// format.hpp describes the fields.
struct transition_data {
  vec<int> classes;
  dense_rows dense;
  vec<int> packed;
  vec<int> base;
  vec<int> check;
  vec<int> defaults;
  int row_shift = 0;

  constexpr bool is_packed() const { return base.size > 0; }

  constexpr void serialize(auto& archive) {
    archive(classes, dense, packed, base, check, defaults, row_shift);
  }

  template <layout Layout>
  constexpr void store_in(tables<Layout>& view, auto& store) const {
    using state = state_type<Layout>;
    view.classes = store.template keep<uint8>(classes);
    view.next = is_packed() ? store.template keep<state>(packed) : store.template keep<state>(dense);
    view.base = store.template keep<base_type<Layout>>(base);
    view.check = store.template keep<state>(check);
    view.defaults = store.template keep<state>(defaults);
    view.row_shift = static_cast<uint8>(row_shift);
    view.is_packed = is_packed();
  }
};

class transition_builder {
 public:
  constexpr transition_builder(const dfa& automaton, const alphabet& letters, transition_data& out)
      : automaton_(automaton), letters_(letters), out_(out) {}

  constexpr void run(auto& passes) {
    passes.once(&transition_builder::prepare);
    passes.for_each(automaton_.edges.size, &transition_builder::classify_edge);
    passes.once(&transition_builder::choose_row_width);
    passes.for_each(classes_.labels.sets.size, &transition_builder::list_columns);
    if (rules_.has(role::compact)) {
      passes.for_each(automaton_.size(), &transition_builder::add_packed_row);
      passes.once(&transition_builder::finish_packed);
    } else {
      passes.for_each(automaton_.size(), &transition_builder::add_dense_row);
      passes.once(&transition_builder::check_dense_size);
    }
  }

  constexpr int class_count() const { return classes_.count(); }

  constexpr void serialize(auto& archive) {
    archive(out_, classes_, labels_, representatives_, writes_, first_free_);
  }

 private:
  constexpr cost prepare() {
    classes_.reset();
    return 60;
  }

  constexpr cost classify_edge(int index) {
    cost work = 14;
    labels_.push(classes_.add_label(automaton_.edges.data[index].bytes, work));
    return work;
  }

  // Rows are a power of two wide, so that a step needs a shift and not a multiplication. Each step waits for
  // the one before, so that delay counts on every byte.
  constexpr cost choose_row_width() {
    out_.classes = classes_.class_of;
    if (letters_.has_symbols()) {
      out_.classes.size = 0x80;
      out_.classes.grow_to(0x100, classes_.class_of[ill_formed_symbol]);
      out_.classes.append(classes_.class_of.data + 0x80, 0x80);
    }
    out_.row_shift = ceiling_log2(classes_.count());
    representatives_.push(classes_.representatives());
    return 100 + 4 * classes_.count();
  }

  constexpr cost list_columns(int label) {
    int bytes[256];
    const int count = (classes_.labels.sets.data[label] & representatives_.data[0]).list(bytes);
    for (int i = 0; i < count; ++i) out_.dense.label_columns.push(classes_.class_of.data[bytes[i]]);
    out_.dense.first_column.push(out_.dense.label_columns.size);
    return 12 + 3 * count;
  }

  constexpr int width_of_edge(int index) const {
    const int* const first = out_.dense.first_column.data + labels_.data[index];
    return first[1] - first[0];
  }

  // ---- Dense

  constexpr cost add_dense_row(state_id state) {
    const int begin = automaton_.first_edge.data[state];
    const int end = automaton_.first_edge.data[state + 1];
    for (int at = begin; at < end; ++at) {
      out_.dense.edges.push({out_.dense.size, labels_.data[at], automaton_.edges.data[at].target});
      writes_ += 8 + width_of_edge(at);
    }
    out_.dense.size += 1 << out_.row_shift;
    return 3 + 4 * (end - begin);
  }

  constexpr cost check_dense_size() {
    if (out_.dense.size > limits::table_cells) rules_.problem.report({reason::too_large_table});
    if (rules_.built_in == site::compiler &&
        (out_.dense.size > limits::compile_time_cells || writes_ > limits::compile_time_writes))
      rules_.problem.report({reason::too_large_table_for_compiler});
    return 5;
  }

  // ---- Packed

  // Row displacement: the commonest target becomes the default, and the other entries slide along the shared
  // array until they all fall on free places.
  constexpr cost add_packed_row(state_id state) {
    const int width = classes_.count();
    const vec<int> row = row_of(state);
    const state_id usual = commonest_target(state);
    vec<int> unusual;
    for (int column = 0; column < width; ++column) {
      if (row.data[column] != usual) unusual.push(column);
    }
    cost work = 30 + 3 * width + 4 * automaton_.edges_of(state).size;
    const int base = find_room(unusual, work);

    out_.base.push(base);
    out_.defaults.push(usual);
    // An unused cell has the dead state as its check and as its target, which is a correct entry for that
    // state.
    out_.check.grow_to(base + width, dead_state);
    out_.packed.grow_to(base + width, dead_state);
    for (const int column : unusual) {
      out_.check.data[base + column] = state;
      out_.packed.data[base + column] = row.data[column];
    }
    return work;
  }

  constexpr vec<int> row_of(state_id state) const {
    vec<int> row(classes_.count(), dead_state);
    for (int at = automaton_.first_edge.data[state]; at < automaton_.first_edge.data[state + 1]; ++at) {
      const int* const filled =
          out_.dense.label_columns.data + out_.dense.first_column.data[labels_.data[at]];
      for (int i = 0, count = width_of_edge(at); i < count; ++i)
        row.data[filled[i]] = automaton_.edges.data[at].target;
    }
    return row;
  }

  constexpr state_id commonest_target(state_id state) const {
    state_id best = dead_state;
    int best_count = 0;
    int dead_count = classes_.count();
    for (int at = automaton_.first_edge.data[state]; at < automaton_.first_edge.data[state + 1]; ++at) {
      const int count = width_of_edge(at);
      dead_count -= count;
      if (count <= best_count) continue;
      best = automaton_.edges.data[at].target;
      best_count = count;
    }
    return best_count > dead_count ? best : dead_state;
  }

  // The first base at which all the wanted columns fall on unused cells. Only the end of the array is
  // searched: earlier gaps seldom fit, and trying them costs compile time.
  constexpr int find_room(const vec<int>& wanted, cost& work) {
    if (wanted.size == 0) return 0;
    const vec<int>& check = out_.check;
    while (first_free_ < check.size && check.data[first_free_] != dead_state) ++first_free_;
    const int oldest = check.size - (out_.base.size < 256 ? 4 : 1) * classes_.count();
    for (int base = larger(0, larger(first_free_ - wanted[0], oldest));; ++base) {
      int fits = 0;
      while (fits < wanted.size &&
             (base + wanted.data[fits] >= check.size || check.data[base + wanted.data[fits]] == dead_state)) {
        ++fits;
      }
      work += 1 + fits / 2;
      if (fits == wanted.size) return base;
    }
  }

  constexpr cost finish_packed() {
    out_.dense = {};
    return 10;
  }

  const dfa& automaton_;
  const alphabet& letters_;
  const grammar& rules_ = letters_.leaves.patterns.rules;
  transition_data& out_;
  byte_classes classes_;
  vec<int> labels_;  // by edge
  // One set, with a byte of each class. It is in a vec because serialize() takes only arrays and ints.
  vec<byte_set> representatives_;
  int writes_ = 0;  // the compiler's steps to fill the dense rows
  int first_free_ = 0;
};

}  // namespace ctlex::detail
