// The texts that kind_name() and error_reason() give. They are apart from the lexer's tables, so that a
// program that does not ask for them does not contain them.
#pragma once

#include <cstddef>
#include <string_view>

#include "ctlex/detail/api/token.hpp"
#include "ctlex/detail/base/utf8.hpp"
#include "ctlex/detail/grammar/message.hpp"

namespace ctlex::detail {

// A name in a name_table's text, and the kind or rule_id that it is for.
struct name_record {
  long long key;
  int begin;
  int size;
};

// "000001002...999". A kind that no rule has is named by its number, and the view of that name must point to
// something that lasts.
template <int Count>
inline constexpr auto small_numbers = [] {
  struct {
    char digits[3U * static_cast<unsigned>(Count)];
  } all{};
  for (int number = 0; number < Count; ++number) {
    all.digits[3 * number] = static_cast<char>('0' + number / 100);
    all.digits[3 * number + 1] = static_cast<char>('0' + number / 10 % 10);
    all.digits[3 * number + 2] = static_cast<char>('0' + number % 10);
  }
  return all;
}();

inline constexpr std::string_view end_of_input = "the end of the input";

struct name_table {
  // In each list the first record for a key counts.
  slice<name_record> kinds;
  int label_count;             // this many records at the start of `kinds` come from labels on rules
  slice<name_record> reasons;  // the labels of `invalid` rules, keyed by rule_id
  const char* text;
  long long end_kind;

  constexpr const name_record* find(slice<name_record> records, long long key) const {
    for (const name_record* each = records.data; each != records.data + records.size; ++each) {
      if (each->key == key) return each;
    }
    return nullptr;
  }

  constexpr std::string_view text_of(const name_record& record) const {
    return {text + record.begin, static_cast<std::size_t>(record.size)};
  }

  template <int NumberCount = 1000>
  constexpr std::string_view kind_name(long long kind) const {
    if (const name_record* found = find(kinds, kind); !is_null(found)) return text_of(*found);
    if (kind < 0 || kind >= NumberCount) return "an unknown kind";
    const std::size_t size = kind < 10 ? 1 : kind < 100 ? 2 : 3;
    return {small_numbers<NumberCount>.digits + 3 * (kind + 1) - size, size};
  }

  constexpr bool has_label(long long kind) const { return !is_null(find({kinds.data, label_count}, kind)); }

  template <class Kind>
  constexpr std::string_view error_reason(const token<Kind>& found) const {
    if (!found.is_error()) return "";
    switch (found.cause_) {
      case error_cause::no_match: return "no rule matches";
      case error_cause::too_deep: return "nested too deep";
      case error_cause::nothing_to_close: return "nothing to close";
      case error_cause::open_push: return "the input ends with something still open";
      case error_cause::cut_short: return "the input ends too soon";
      default: break;
    }
    const name_record* const label = find(reasons, static_cast<long long>(found.cause_));
    return !is_null(label) ? text_of(*label) : "invalid token";
  }
};

// A byte that cannot be shown as it is.
constexpr void add_escape(message& out, char byte) {
  if (byte == '\n') return out.add("\\n");
  if (byte == '\r') return out.add("\\r");
  if (byte == '\t') return out.add("\\t");
  out.add_visible({&byte, 1});
}

// What names are made from.
struct name_source {
  entry_list entries;
  const rule_id* ids;                   // by rule_index
  const std::string_view* enumerators;  // by entry: the name of its kind, if that is known; or null
  bool kinds_are_int;
  long long error_kind;
  long long end_kind;
};

class name_list {
 public:
  vec<name_record> kinds;
  int label_count = 0;
  vec<name_record> reasons;
  message words;
  long long end_kind = 0;

  constexpr name_list() = default;

  constexpr explicit name_list(const name_source& source) {
    vec<name_record> literals;
    vec<name_record> enumerators;
    vec<name_record> others;
    int rule = -1;
    for (int index = 0; index < source.entries.size; ++index) {
      const entry& item = source.entries.data[index];
      if (item.what == role::on_error || item.what == role::on_end) {
        const long long kind = item.what == role::on_error ? source.error_kind : source.end_kind;
        if (!enumerator(source, index).empty()) enumerators.push(add(kind, enumerator(source, index)));
      }
      if (!is_rule(item.what) || (++rule, item.what == role::skip)) continue;
      const long long value = item.what == role::bare ? rule : item.value;
      const long long kind = source.kinds_are_int ? static_cast<int>(value) : value;
      if (const entry* const label = label_of(source.entries, index); !is_null(label)) {
        if (item.what == role::invalid) reasons.push(add(source.ids[rule], label->view()));
        if (item.what != role::invalid) kinds.push(add(kind, label->view()));
      } else if (item.with.is_literal) {
        literals.push(add_quoted(kind, item.view()));
      } else if (const std::string_view name = enumerator(source, index); !name.empty()) {
        enumerators.push(add(kind, name));
      } else if (item.what != role::invalid) {
        others.push(add_value(kind, item.with.form));
      }
    }
    label_count = kinds.size;
    kinds.append(literals.data, literals.size);
    kinds.append(enumerators.data, enumerators.size);
    kinds.push(add(source.error_kind, "an error"));
    kinds.push(add(source.end_kind, end_of_input));
    end_kind = source.end_kind;
    kinds.append(others.data, others.size);
  }

  constexpr name_table view() const {
    return {{kinds.data, kinds.size}, label_count, {reasons.data, reasons.size}, words.text.data, end_kind};
  }

 private:
  static constexpr std::string_view enumerator(const name_source& source, int index) {
    return is_null(source.enumerators) ? std::string_view{} : source.enumerators[index];
  }

  // The rule's first label that is not empty, or null.
  static constexpr const entry* label_of(entry_list entries, int rule_entry) {
    for (int at = rule_entry + 1; at < entries.size && is_attachment(entries.data[at].what); ++at) {
      if (entries.data[at].what == role::label && entries.data[at].size > 0) return entries.data + at;
    }
    return nullptr;
  }

  constexpr name_record add(long long key, std::string_view name) {
    words.add(name);
    return {key, words.text.size - static_cast<int>(name.size()), static_cast<int>(name.size())};
  }

  constexpr name_record add_quoted(long long key, std::string_view text) {
    const int begin = words.text.size;
    const char* const end = text.data() + text.size();
    const char* plain = text.data();
    words.text.push('\'');
    for (const char* at = plain; at != end; ++at) {
      if (*at >= ' ' && *at <= '~') continue;
      if (const decoded next = decode_utf8(at, static_cast<std::size_t>(end - at)); next.code_point >= 0xA0) {
        at += next.length - 1;
        continue;
      }
      words.text.append(plain, static_cast<int>(at - plain));
      add_escape(words, *at);
      plain = at + 1;
    }
    words.text.append(plain, static_cast<int>(end - plain));
    words.text.push('\'');
    return {key, begin, words.text.size - begin};
  }

  constexpr name_record add_value(long long kind, kind_form form) {
    if (const auto character = static_cast<char>(kind); form == kind_form::character)
      return add_quoted(kind, {&character, 1});
    const int begin = words.text.size;
    if (kind < 0) words.add("-");
    // The last digit is written apart, since negating the least long long would overflow.
    if (kind / 10 != 0) words.add_number(kind < 0 ? -(kind / 10) : kind / 10);
    words.add_number(kind < 0 ? -(kind % 10) : kind % 10);
    return {kind, begin, words.text.size - begin};
  }
};

}  // namespace ctlex::detail
