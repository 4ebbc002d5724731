// Grammars known only at run time: their entries, their errors and their tables.
#pragma once

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "ctlex/detail/api/argument.hpp"
#include "ctlex/detail/base/raise.hpp"
#include "ctlex/detail/driver/questions.hpp"
#include "ctlex/detail/driver/refusal.hpp"
#include "ctlex/detail/grammar/builders.hpp"
#include "ctlex/detail/grammar/message.hpp"

namespace ctlex {

namespace detail {

template <class Text>
  requires(std::is_convertible_v<const Text&, std::string_view> && !std::is_array_v<Text>)
struct text_holder<Text> {
  using type = std::string;
};

class dynamic_grammar;

}  // namespace detail

/// One entry of a `dynamic_lexer` or a `dynamic_regex`: a bare pattern, or any rule, definition, group or
/// option. Kinds and modes are carried as `int`.
class dynamic_entry {
 public:
  /// A bare pattern, whose kind is its index.
  template <class Text>
    requires std::is_convertible_v<const Text&, std::string_view>
  dynamic_entry(const Text& pattern)
      : parts_{{{detail::role::bare, 0, "", 0, {}}, std::string(text_of(pattern))}} {}

  /// What `rule`, `literal`, `skip`, `invalid`, `define`, `group` or an option gives.
  template <detail::builder Builder>
  dynamic_entry(const Builder& builder) {
    detail::entry written[static_cast<unsigned>(Builder::count) + 1]{};
    detail::entry* end = written;
    builder.write(end);
    for (const detail::entry* each = written; each != end; ++each)
      parts_.push_back({*each, std::string(each->view())});
  }

 private:
  friend detail::dynamic_grammar;

  // An array need not have a terminator.
  template <class Text>
  static std::string_view text_of(const Text& pattern) {
    if constexpr (std::is_bounded_array_v<Text>) {
      const std::string_view whole(pattern, sizeof pattern);
      return whole.substr(0, whole.find('\0'));
    } else {
      return pattern;
    }
  }

  struct part {
    detail::entry fields;  // its own pointer to the text is not used
    std::string text;
  };
  std::vector<part> parts_;
};

/// A fault in a pattern or a grammar. what() gives the reason, the remedy, the place, the pattern and a
/// caret.
class pattern_error : public std::runtime_error {
 public:
  /// An error with no message, for `try_compile` to fill.
  pattern_error() : std::runtime_error("") {}

  /// The index of the rule at fault, counting every entry that matches text; -1 if it is no one rule's.
  int rule() const { return rule_; }
  /// The offset of the fault in the pattern that what() shows; 0 if the pattern is at fault as a whole.
  std::size_t offset() const { return offset_; }

 private:
  friend detail::dynamic_grammar;

  pattern_error(const std::string& message, int rule, std::size_t offset)
      : std::runtime_error(message), rule_(rule), offset_(offset) {}

  int rule_ = -1;
  std::size_t offset_ = 0;
};

namespace detail {

// The layout of all dynamic objects: every feature but direct code, and room for the most that the limits
// allow.
inline constexpr layout dynamic_layout{.storage = rows::either,
                                       .has_wide_states = true,
                                       .has_anchors = true,
                                       .has_lookbehind = true,
                                       .has_modes = true,
                                       .skips_change_mode = true,
                                       .has_context = true,
                                       .has_keywords = true,
                                       .has_empty_tokens = true,
                                       .may_be_utf8 = true,
                                       .has_symbols = true,
                                       .has_windows = CTLEX_VECTORS,
                                       .max_depth = limits::depth,
                                       .state_words = limits::states / 64 + 1};

// A shared pointer that is copied where it would be moved, so that an object stays usable after a move.
template <class State>
struct never_null {
  std::shared_ptr<const State> owner;

  explicit never_null(std::shared_ptr<const State> built) : owner(std::move(built)) {}
  never_null(const never_null&) = default;
  never_null& operator=(const never_null&) = default;
  const State* operator->() const { return owner.get(); }
};

// The `store` (see tables/table_data.hpp) of a dynamic object: it owns the arrays that the tables point to.
class heap_store {
 public:
  std::size_t table_bytes() const { return bytes_; }

  template <class Item>
  const Item* keep(const auto& items) {
    if (items.size == 0) return nullptr;
    const auto copy = std::make_shared<vec<Item>>(items.size, Item{});
    write_items(copy->data, items);
    arrays_.push_back(copy);
    bytes_ += sizeof(Item) * static_cast<std::size_t>(items.size);
    return copy->data;
  }

 private:
  std::vector<std::shared_ptr<const void>> arrays_;
  std::size_t bytes_ = 0;
};

// Runs a pipeline to its end or to a fault, and then again on bytes if that may help (driver/refusal.hpp).
template <class Pipeline>
std::unique_ptr<const Pipeline> run_pipeline(entry_list entries, auto... options) {
  auto pipeline = std::make_unique<Pipeline>(entries, site::program, options...);
  if (run_to_end(*pipeline) || (pipeline->problem.remedies & remedy::on_bytes) == 0) return pipeline;
  auto second = std::make_unique<Pipeline>(entries, site::program, options...);
  second->parsed.wish = alphabet_wish::bytes_if_possible;
  return std::move(run_to_end(*second) ? second : pipeline);
}

// Owns the entries too.
class dynamic_grammar : public heap_store {
 public:
  explicit dynamic_grammar(const std::vector<dynamic_entry>& source) {
    for (const dynamic_entry& each : source)
      parts_.insert(parts_.end(), each.parts_.begin(), each.parts_.end());
    for (const dynamic_entry::part& each : parts_) {
      entries_.push_back(each.fields);
      entries_.back().text = each.text.data();
      // Clamping to an int loses nothing: the parser refuses a pattern as too large long before this length.
      entries_.back().size = static_cast<int>(smaller<std::size_t>(each.text.size(), 1 << 30));
    }
  }
  dynamic_grammar(const dynamic_grammar&) = delete;
  dynamic_grammar& operator=(const dynamic_grammar&) = delete;

  entry_list entries() const { return {entries_.data(), static_cast<int>(entries_.size())}; }

  // Runs a pipeline of these entries. On a fault it returns null, and fills `why` if it is given.
  template <class Pipeline>
  std::unique_ptr<const Pipeline> try_compile(pattern_error* why) const {
    fault problem{reason::too_large_kind, find_wide_kind(entries())};
    if (problem.entry == no_entry) {
      std::unique_ptr<const Pipeline> pipeline = run_pipeline<Pipeline>(entries());
      problem = pipeline->problem;
      if (problem.why == reason::none) return pipeline;
    }
    if (why != nullptr)
      *why = error_from(explain_fault(entries(), problem, true), rule_number(entries(), problem.entry),
                        problem.offset);
    return nullptr;
  }

  template <class Pipeline>
  std::unique_ptr<const Pipeline> compile() const {
    pattern_error why;
    std::unique_ptr<const Pipeline> pipeline = try_compile<Pipeline>(&why);
    if (pipeline == nullptr) raise(why);
    return pipeline;
  }

  void check_for_wide_text() const {
    if (!takes_wide_text) raise(pattern_error(CTLEX_WIDE_TEXT_REFUSAL, -1, 0));
  }

  static pattern_error error_from(const message& text, int rule = 0, int offset = 0) {
    return {std::string(text.text.begin(), text.text.end()), rule,
            static_cast<std::size_t>(larger(offset, 0))};
  }

  bool takes_wide_text = false;

 private:
  std::vector<dynamic_entry::part> parts_;
  std::vector<entry> entries_;
};

}  // namespace detail
}  // namespace ctlex
