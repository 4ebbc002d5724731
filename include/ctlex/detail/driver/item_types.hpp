// The types of item that the stages keep in arrays, for which a checkpoint (checkpoint.hpp) has room. A stage
// with another type does not compile until that is added here.
//
// One list serves all pipelines, so that a file with a lexer and a regex compiles their common stages once.
#pragma once

#include "ctlex/detail/automata/keywords.hpp"
#include "ctlex/detail/automata/look_around.hpp"
#include "ctlex/detail/automata/partition.hpp"
#include "ctlex/detail/driver/checkpoint.hpp"
#include "ctlex/detail/tables/table_data.hpp"

namespace ctlex::detail {

template <class T>
concept has_one_long_array =
    std::is_same_v<T, edge> || std::is_same_v<T, kernel> || std::is_same_v<T, accept_code> ||
    std::is_same_v<T, position> || std::is_same_v<T, position_sets::set_union> ||
    std::is_same_v<T, partition::block> || std::is_same_v<T, dense_rows::filled_cells>;

template <has_one_long_array T>
inline constexpr int slab_count<T> = 1;
template <>
inline constexpr int slab_count<int> = 12;

using checkpoints =
    checkpoints_for<int, char, uint64, byte_set, rule_info,
                    // syntax/
                    node, subtree, repeat_counts, word_list, class_step, char_range, class_set, class_edge,
                    class_automaton, parsed_definition, rule_trees, expression, tree_walk::frame,
                    // automata/
                    accept_code, literal_info, position, position_sets::set_union, node_facts,
                    expression_facts, counted_repeat, kernel, look_state, edge, partition::block,
                    // tables/
                    rule_id, dense_rows::filled_cells, window_plan, prefilter, keyword_words, state_code>;

using checkpoint = checkpoints::roomy;
using checkpoint_cursors = checkpoints::cursors;
using archiver = basic_archiver<checkpoint_cursors>;

}  // namespace ctlex::detail
