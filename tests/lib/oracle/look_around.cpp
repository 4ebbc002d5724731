#include "oracle/look_around.hpp"

#include <algorithm>
#include <utility>

namespace oracle {
namespace {

/// U+017F and U+212A are not counted where they go with s and k, their other cases.
character_set first_bytes_if_enough(const character_set& set) {
  if (!set.unicode) return set;
  character_set not_counted{true, {{0, 0x7F}, {0xD800, 0xDFFF}}};
  for (const auto& [letter, other_case] : {std::pair(U's', U'\u017F'), std::pair(U'k', U'\u212A')}) {
    if (set.contains(letter) == set.contains(other_case))
      not_counted.ranges.push_back({other_case, other_case});
  }
  const bool has_none = without(set, not_counted).ranges.empty();
  if (!has_none && !without(complement(set), not_counted).ranges.empty()) return set;
  character_set bytes{false, without(set, {true, {{0x80, last_code_point}}}).ranges};
  if (!has_none) bytes.ranges.push_back({0x80, last_byte});
  return bytes;
}

expression with_first_bytes(expression tree) {
  tree.characters = first_bytes_if_enough(tree.characters);
  for (expression& part : tree.parts) part = with_first_bytes(std::move(part));
  return tree;
}

expression counted(const expression& tree, std::size_t least, std::size_t most) {
  return {.shape = expression::form::repeat, .parts = {tree}, .least = least, .most = most};
}

bool is_one_character(const expression& tree) {
  using enum expression::form;
  if (tree.shape == choice) return std::ranges::all_of(tree.parts, is_one_character);
  return tree.shape == characters ||
         (tree.shape == sequence && tree.parts.size() == 1 && is_one_character(tree.parts[0]));
}

expression long_lookahead(anchor test, const expression& tree) {
  return {.shape = expression::form::lookahead, .parts = {tree}, .place = test};
}

}  // namespace

expression look(anchor test, const expression& tree) {
  if (tree.shape == expression::form::characters)
    return {.shape = expression::form::anchor, .characters = tree.characters, .place = test};
  const bool needs_all = test == anchor::not_ahead || test == anchor::not_behind;
  expression tests{.shape = needs_all ? expression::form::sequence : tree.shape};
  for (const expression& part : tree.parts) tests.parts.push_back(look(test, part));
  return tests;
}

expression lookahead(const expression& tree) {
  return is_one_character(tree) ? look(anchor::ahead, tree) : long_lookahead(anchor::ahead, tree);
}

expression negative_lookahead(const expression& tree) {
  if (!is_one_character(tree)) return long_lookahead(anchor::not_ahead, tree);
  return look(anchor::not_ahead, with_first_bytes(tree));
}

// It stops where no other member follows, or else at its most.
expression possessive_repeat(const expression& tree, std::size_t least, std::size_t most) {
  expression until_the_last{.parts = {counted(tree, least, most), look(anchor::not_ahead, tree)}};
  if (most == expression::unbounded) return until_the_last;
  return {.shape = expression::form::choice, .parts = {counted(tree, most, most), std::move(until_the_last)}};
}

}  // namespace oracle
