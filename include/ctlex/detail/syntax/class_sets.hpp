// Runs the programs of class_programs.hpp, which gives the members of each distinct class.
#pragma once

#include "ctlex/detail/base/symbols.hpp"
#include "ctlex/detail/grammar/fault.hpp"
#include "ctlex/detail/syntax/class_programs.hpp"
#include "ctlex/detail/syntax/unicode.hpp"

namespace ctlex::detail {

struct class_set {
  // A class of bytes has all its members here, and one of code points those in ASCII.
  byte_set bytes;
  // The others of a class of code points are among these of class_sets::ranges. There are none if it has
  // none.
  int first_range;
  int end_range;
};

class class_sets {
 public:
  const class_programs& programs;
  vec<class_set> items;  // by class
  vec<char_range> ranges;

  constexpr explicit class_sets(const class_programs& source) : programs(source) {}

  constexpr void run(auto& passes) { passes.for_each(programs.steps.size, &class_sets::apply); }

  constexpr slice<char_range> ranges_of(const class_set& members) const {
    const int count = members.end_range - members.first_range;
    return {count == 0 ? nullptr : ranges.data + members.first_range, count};
  }

  // The entry in which the current class was first written, for messages.
  constexpr entry_index next_entry() const {
    return items.size < programs.entries.size ? static_cast<entry_index>(programs.entries[items.size])
                                              : no_entry;
  }

  constexpr void serialize(auto& archive) { archive(items, ranges, in_hand_.ranges, put_aside_, sizes_); }

 private:
  constexpr cost apply(int index) {
    const class_step step = programs.steps.data[index];
    switch (step.what) {
      case class_op::range: return 8 + in_hand_.add(step.first, step.last) / 3;
      case class_op::property: return add_property(step.first);
      case class_op::fold_ascii: in_hand_.fold_ascii(); return 200;
      case class_op::fold_unicode: return fold_unicode(in_hand_);
      case class_op::negate: in_hand_.negate(); return 10 + 3 * in_hand_.ranges.size;
      case class_op::open: return open();
      case class_op::unite: return unite_with(close());
      case class_op::subtract: in_hand_.subtract(close()); return 40 + 20 * in_hand_.ranges.size;
      default: break;
    }
    const auto unit = static_cast<class_unit>(step.first);
    if (unit == class_unit::bytes || unit == class_unit::code_points) return finish(unit);
    const class_set original = items[step.last];
    items.push(unit == class_unit::barred ? as_barred(original) : original);
    return 10 + 3 * (original.end_range - original.first_range);
  }

  constexpr cost add_property(int number) {
    const char_set members = members_of_property(number);
    return 8 * cost{members.ranges.size} + unite_with(members);
  }

  constexpr cost unite_with(const char_set& other) {
    const int present = in_hand_.ranges.size;
    in_hand_.add(other);
    return 20 + (present == 0 ? 2 : 7) * (present + other.ranges.size);
  }

  constexpr cost open() {
    put_aside_.append(in_hand_.ranges.data, in_hand_.ranges.size);
    sizes_.push(in_hand_.ranges.size);
    in_hand_.ranges.size = 0;
    return 10 + sizes_.back() / 4;
  }

  // Pops the stack of sets, and returns the set that was on top.
  constexpr char_set close() {
    char_set operand;
    operand.ranges.swap(in_hand_.ranges);
    const int size = sizes_.pop();
    put_aside_.size -= size;
    if (size > 0) in_hand_.ranges.append(put_aside_.data + put_aside_.size, size);
    return operand;
  }

  constexpr cost finish(class_unit unit) {
    const int count = in_hand_.ranges.size;
    class_set members{in_hand_.bytes(), ranges.size, ranges.size};
    if (unit == class_unit::code_points) {
      members.bytes = members.bytes - outside_ascii;
      if (count > 0 && in_hand_.ranges.back().last >= 0x80) ranges.append(in_hand_.ranges.data, count);
      members.end_range = ranges.size;
    }
    items.push(members);
    in_hand_.ranges.size = 0;
    return 30 + 2 * count;
  }

  // If c has all the characters outside ASCII, or none, (?!c) looks only at the next byte, so it works in any
  // grammar. Ignoring case puts U+212A in a class with k, and U+017F with s, so these two are not counted
  // where they go with their letters.
  constexpr class_set as_barred(const class_set& original) const {
    constexpr int kelvin_sign = 0x212A;
    constexpr int long_s = 0x17F;
    int inside = 0;
    int outside = max_code_point + 1 - 0x80 - (last_surrogate + 1 - first_surrogate);
    bool has_kelvin_sign = false;
    bool has_long_s = false;
    for (const auto [first, last] : ranges_of(original)) {
      const int surrogates = smaller(last, last_surrogate) + 1 - larger(first, first_surrogate);
      inside += larger(last + 1 - larger(first, 0x80), 0) - larger(surrogates, 0);
      has_kelvin_sign = has_kelvin_sign || (first <= kelvin_sign && kelvin_sign <= last);
      has_long_s = has_long_s || (first <= long_s && long_s <= last);
    }
    outside -= inside;
    if (has_kelvin_sign == original.bytes.has('k')) --(has_kelvin_sign ? inside : outside);
    if (has_long_s == original.bytes.has('s')) --(has_long_s ? inside : outside);
    if (inside > 0 && outside > 0) return original;
    return {inside > 0 ? original.bytes | outside_ascii : original.bytes, 0, 0};
  }

  char_set in_hand_;           // the top of the stack of sets
  vec<char_range> put_aside_;  // the ranges of the sets below it, one after another
  vec<int> sizes_;             // how many ranges each of those has
};

}  // namespace ctlex::detail
