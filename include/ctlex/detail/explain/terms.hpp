// Regular expressions as values, for state elimination. Each operation simplifies by the algebraic laws,
// since plain elimination gives patterns that nobody can read.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "ctlex/detail/explain/symbol_text.hpp"
#include "ctlex/detail/grammar/limits.hpp"

namespace ctlex::detail {

struct term_node;
using term = std::shared_ptr<const term_node>;
using terms = std::vector<term>;

inline constexpr int unbounded = 1 << 20;  // above any sum of two counts, and safe to add to itself

// In order of precedence, the lowest first. The empty string is a sequence of no parts.
enum class term_shape : unsigned char { choice, sequence, repeat, bytes };

struct term_node {
  term_shape shape;
  terms parts;
  byte_set bytes{};
  int least = 1;
  int most = 1;
  std::string text{};  // terms with the same text are taken to be equal
  int nesting = 0;     // of the text's parentheses
};

class term_algebra {
 public:
  term_algebra(const alphabet& letters, std::size_t max_length)
      : letters_(letters), max_length_(max_length) {}

  // Set once a term is longer than allowed or too deep for the parser, or the terms in all are too much work.
  bool is_exhausted() const { return is_exhausted_; }

  term empty_string() { return sequence_of({}); }
  term one_of(const byte_set& bytes) { return make({term_shape::bytes, {}, bytes}); }

  term concatenate(const term& left, const term& right) {
    terms factors = parts_of(left, term_shape::sequence);
    for (const term& factor : parts_of(right, term_shape::sequence)) append_factor(factors, factor);
    return sequence_of(std::move(factors));
  }

  // `r|` is `r?`, so the empty string is set aside while the other alternatives are merged.
  term unite(const term& left, const term& right) {
    if (is_exhausted_) return left;
    terms choices = choices_of(left);
    for (const term& choice : choices_of(right)) add_choice(choices, choice);
    if (choices.empty()) return left;
    std::sort(choices.begin(), choices.end(), [](const term& a, const term& b) { return a->text < b->text; });
    const term either = choices.size() == 1 ? choices[0] : make({term_shape::choice, std::move(choices)});
    return is_optional(left) || is_optional(right) ? optional(either) : either;
  }

  // (r+)* = (r?)* = r*
  term star(const term& operand) {
    return repeat(operand->least <= 1 ? base_of(operand) : operand, 0, unbounded);
  }

 private:
  // Any term is r{least,most} for some r, its base. One that is no repeat is its own base, with {1,1}.
  static term base_of(const term& whole) {
    return whole->shape == term_shape::repeat ? whole->parts[0] : whole;
  }

  static bool same(const term& left, const term& right) { return left->text == right->text; }
  static bool is_optional(const term& whole) { return whole->least == 0 || whole->text.empty(); }

  static terms parts_of(const term& whole, term_shape shape) {
    return whole->shape == shape ? whole->parts : terms{whole};
  }

  // The alternatives, but for the empty string.
  terms choices_of(const term& whole) {
    if (whole->text.empty()) return {};
    return parts_of(whole->least == 0 ? repeat(base_of(whole), 1, whole->most) : whole, term_shape::choice);
  }

  // (r+)? = r*
  term optional(const term& operand) {
    return operand->least <= 1 ? repeat(base_of(operand), 0, operand->most) : repeat(operand, 0, 1);
  }

  static bool ends_with(const terms& factors, const terms& tail) {
    return std::mismatch(tail.rbegin(), tail.rend(), factors.rbegin(), factors.rend(), same).first ==
           tail.rend();
  }

  // r{a,b} r{c,d} = r{a+c,b+d}. The first may also be an r spelled out as several factors: ab(ab)* = (ab)+.
  void append_factor(terms& factors, term next) {
    if (!factors.empty() && slide(factors, next)) return;
    while (!factors.empty()) {
      const term base = base_of(next);
      const bool repeats_last = same(base_of(factors.back()), base);
      const terms taken = repeats_last ? terms{factors.back()} : parts_of(base, term_shape::sequence);
      const int least = next->least + (repeats_last ? taken[0]->least : 1);
      const int most = smaller(next->most + (repeats_last ? taken[0]->most : 1), unbounded);
      if (!ends_with(factors, taken) || (most == unbounded ? least : most) > limits::repeat_count) break;
      factors.resize(factors.size() - taken.size());
      next = repeat(base, least, most);
    }
    factors.push_back(std::move(next));
  }

  // r(sr)*s = (rs)+, where `next` is the last s. Returns whether the factors end that way.
  bool slide(terms& factors, const term& next) {
    const term loop = factors.back();
    if (loop->least != 0 || loop->most != unbounded) return false;
    terms body = parts_of(base_of(loop), term_shape::sequence);
    if (body.size() < 2 || !same(body.front(), next)) return false;
    body.erase(body.begin());
    body.push_back(loop);
    if (!ends_with(factors, body)) return false;
    factors.resize(factors.size() - body.size());
    body.back() = next;
    factors.push_back(repeat(sequence_of(std::move(body)), 1, unbounded));
    return true;
  }

  void add_choice(terms& choices, const term& next) {
    for (auto old = choices.begin(); old != choices.end(); ++old) {
      if (const term both = merge(*old, next)) {
        choices.erase(old);
        return add_choice(choices, both);
      }
    }
    choices.push_back(next);
  }

  // One term for two alternatives that have something in common; otherwise null.
  term merge(const term& left, const term& right) {
    if (left->shape == term_shape::bytes && right->shape == term_shape::bytes) {
      return one_of(left->bytes | right->bytes);
    }
    if (same(base_of(left), base_of(right)) && left->least <= right->most + 1 &&
        right->least <= left->most + 1) {
      return repeat(base_of(left), smaller(left->least, right->least), larger(left->most, right->most));
    }
    return factor_out(parts_of(left, term_shape::sequence), parts_of(right, term_shape::sequence));
  }

  // prs|pts = p(r|t)s
  term factor_out(const terms& left, const terms& right) {
    spend(left.size() + right.size());
    const auto [left_begin, right_begin] =
        std::mismatch(left.begin(), left.end(), right.begin(), right.end(), same);
    const auto [left_last, right_last] =
        std::mismatch(left.rbegin(), std::make_reverse_iterator(left_begin), right.rbegin(),
                      std::make_reverse_iterator(right_begin), same);
    if (left_begin == left.begin() && left_last == left.rbegin()) return nullptr;
    const term middle =
        unite(sequence_of({left_begin, left_last.base()}), sequence_of({right_begin, right_last.base()}));
    return concatenate(concatenate(sequence_of({left.begin(), left_begin}), middle),
                       sequence_of({left_last.base(), left.end()}));
  }

  term sequence_of(terms factors) {
    return factors.size() == 1 ? factors[0] : make({term_shape::sequence, std::move(factors)});
  }

  term repeat(const term& base, int least, int most) {
    return least == 1 && most == 1 ? base : make({term_shape::repeat, {base}, {}, least, most});
  }

  term make(term_node made) {
    for (const term& part : made.parts) {
      const bool needs_group = part->shape <= made.shape;
      if (made.shape == term_shape::choice && !made.text.empty()) made.text += '|';
      made.text.append(needs_group ? "(" : "").append(part->text).append(needs_group ? ")" : "");
      made.nesting = larger(made.nesting, part->nesting + (needs_group ? 1 : 0));
    }
    if (made.shape == term_shape::bytes) made.text = class_text(made.bytes, letters_);
    if (made.shape == term_shape::repeat) made.text += repeat_text(made);
    if (made.text.size() > max_length_ || made.nesting > limits::nesting) is_exhausted_ = true;
    spend(20 + made.parts.size() + made.text.size() / 8);
    return std::make_shared<const term_node>(std::move(made));
  }

  // What follows the operand's text.
  static std::string repeat_text(const term_node& made) {
    if (made.least == 2 && made.most == 2 && made.text.size() <= 2) return made.text;  // "bb", not "b{2}"
    if (made.most == 1) return "?";
    if (made.most == unbounded && made.least <= 1) return made.least == 0 ? "*" : "+";
    std::string counts = std::string{"{"}.append(std::to_string(made.least));
    if (made.most > made.least)
      counts.append(",").append(made.most == unbounded ? "" : std::to_string(made.most));
    return counts + "}";
  }

  // A unit is about a dozen bytes of memory, so this bounds both time and space.
  void spend(std::size_t units) {
    work_ += units;
    if (work_ > max_work) is_exhausted_ = true;
  }

  static constexpr std::size_t max_work = 8'000'000;

  const alphabet& letters_;
  std::size_t max_length_;
  std::size_t work_ = 0;
  bool is_exhausted_ = false;
};

}  // namespace ctlex::detail
