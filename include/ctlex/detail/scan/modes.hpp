// The current mode, and the modes saved by pushes.
#pragma once

#include "ctlex/detail/base/error_cause.hpp"
#include "ctlex/detail/base/inline_vec.hpp"
#include "ctlex/detail/scan/empty_tokens.hpp"

namespace ctlex::detail {

// A mode has a value, which is the user's number for it, and an index into the tables. A cursor may enter
// modes that no rule names, and those all share one index, so it is the values that are saved.
//
// Without modes every rule is active whatever a cursor is told. The mode stays 0, and only the depth counts.
template <layout Layout>
class mode_stack : empty_token_log<Layout.has_empty_tokens> {
  // It is a base class, so that it takes no room in a grammar without empty tokens.
  using log_type = empty_token_log<Layout.has_empty_tokens>;

 public:
  using log_type::drop;
  using log_type::empty_tokens_at;
  using log_type::resume_empty_tokens;

  CTLEX_INLINE constexpr explicit mode_stack(copying use = copying::possible) : saved_(use) {}

  // Quicker than assignment, which copies the unused room too.
  CTLEX_INLINE constexpr void copy_from(const mode_stack& other) {
    static_cast<log_type&>(*this) = other;
    has_reported_open_push_ = other.has_reported_open_push_;
    depth_ = other.depth_;
    if constexpr (Layout.has_modes) {
      current_ = other.current_;
      for (saved_.size = 0; saved_.size < depth_; ++saved_.size)
        saved_.data[saved_.size] = other.saved_.data[saved_.size];
    }
  }

  CTLEX_INLINE constexpr int index() const { return static_cast<int>(current() & 0xFFFF'FFFF); }
  CTLEX_INLINE constexpr int value() const { return static_cast<int>(current() >> 32); }
  CTLEX_INLINE constexpr int depth() const { return depth_; }
  CTLEX_INLINE constexpr const int* saved() const { return saved_.data; }  // the values, the oldest first

  // ---- The commands of a cursor or a stream. A change by hand gives empty tokens a new start.

  CTLEX_INLINE constexpr void forget_empty_tokens() { log_type::clear(); }

  CTLEX_INLINE constexpr void set(const tables<Layout>& table, int mode) {
    if (mode == value()) return;
    enter_value(table, mode);
    forget_empty_tokens();
  }

  CTLEX_INLINE constexpr bool push(const tables<Layout>& table, int mode) {
    if (refusal_of(table, action::save) != error_cause::no_match) return false;
    save();
    enter_value(table, mode);
    forget_empty_tokens();
    return true;
  }

  CTLEX_INLINE constexpr bool pop(const tables<Layout>& table) {
    if (refusal_of(table, action::restore) != error_cause::no_match) return false;
    restore(table);
    forget_empty_tokens();
    return true;
  }

  // ---- The changes that rules make

  // Why the stack cannot do these actions, or no_match if it can.
  CTLEX_INLINE constexpr error_cause refusal_of(const tables<Layout>& table, unsigned what) const {
    if ((what & action::restore) != 0 && depth_ == 0) return error_cause::nothing_to_close;
    if ((what & action::save) != 0 && depth_ == table.max_depth) return error_cause::too_deep;
    return error_cause::no_match;
  }

  // Whether an empty token of the rule may be taken at `place`. If so, the caller must follow() it.
  CTLEX_INLINE constexpr bool admits_empty(const tables<Layout>& table, rule_id rule, std::size_t place) {
    return log_type::admits(place, index(), table.actions[rule], table.targets[rule]);
  }

  CTLEX_INLINE constexpr void follow(const tables<Layout>& table, rule_id rule) {
    const unsigned what = table.actions[rule];
    CTLEX_ASSERT(refusal_of(table, what) == error_cause::no_match);
    if ((what & action::restore) != 0) return restore(table);
    if ((what & action::save) != 0) save();
    enter(table, table.targets[rule]);
  }

  CTLEX_INLINE constexpr void enter(const tables<Layout>& table, int index) {
    CTLEX_ASSERT(index >= 0 && index < table.named_modes);
    become(index, table.mode_values[index]);
  }

  // ---- The end of the input

  CTLEX_INLINE constexpr bool has_open_push() const { return depth_ != 0; }
  CTLEX_INLINE constexpr bool has_reported_open_push() const { return has_reported_open_push_; }

  // Whether a push is open, and this is the first call to say so.
  CTLEX_INLINE constexpr bool report_open_push() {
    if (depth_ == 0 || has_reported_open_push_) return false;
    has_reported_open_push_ = true;
    return true;
  }
  CTLEX_INLINE constexpr void unreport_open_push() { has_reported_open_push_ = false; }

 private:
  CTLEX_INLINE constexpr uint64 current() const { return Layout.has_modes ? current_ : 0; }

  CTLEX_INLINE constexpr void become([[maybe_unused]] int index, [[maybe_unused]] int value) {
    if constexpr (Layout.has_modes)
      current_ = uint64{static_cast<uint32>(value)} << 32 | static_cast<uint32>(index);
  }

  CTLEX_INLINE constexpr void enter_value(const tables<Layout>& table, int mode) {
    if (!Layout.has_modes || (Layout.is_dynamic() && table.named_modes == 0)) return;
    int found = 0;
    while (found < table.named_modes && table.mode_values[found] != mode) ++found;
    become(found, mode);
  }

  CTLEX_INLINE constexpr void save() {
    if constexpr (Layout.has_modes) saved_.push(value());
    ++depth_;
  }

  CTLEX_INLINE constexpr void restore([[maybe_unused]] const tables<Layout>& table) {
    if constexpr (Layout.has_modes) enter_value(table, saved_.pop());
    --depth_;
  }

  int depth_ = 0;
  bool has_reported_open_push_ = false;
  // The value and the index, in one word. A cursor's peek copies both with one load, which would stall the
  // processor after two separate stores.
  std::conditional_t<Layout.has_modes, uint64, bool> current_{};
  inline_vec<int, Layout.has_modes ? larger(Layout.max_depth, 1) : 0> saved_;
};

}  // namespace ctlex::detail
