// Gives a stream random orders, from its function and between pieces, and replaces it by copies. The model is
// the oracle's cursor, which has the whole text and takes one token for each that the stream gives.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "compare/routes.hpp"
#include "generate/choices.hpp"
#include "oracle/lexer.hpp"

namespace ctlex::test {

class stream_walk {
 public:
  token_log log;
  std::vector<oracle::token> expected;
  std::string history;

  stream_walk(std::unique_ptr<any_stream> stream, const oracle::lexer& rules, std::string_view text,
              generate::choices& random)
      : log{text},
        stream_(std::move(stream)),
        model_{&rules, text},
        modes_(rules.description().modes()),
        random_(&random),
        odds_of_order_(random.pick<std::size_t>({200, 20, 3})) {}

  /// Whether the two agreed on all but the tokens, which are left in `log` and `expected`.
  bool run(const std::vector<std::string_view>& pieces) {
    const token_function on_token = [this](token<int> each) {
      history += " token";
      log.add_copy(each);
      expected.push_back(model_token());
      give_orders();
    };
    for (const std::string_view piece : pieces) {
      give_orders();
      history += " feed " + std::to_string(piece.size());
      stream_->feed(piece, on_token);
    }
    give_orders();
    do {
      is_replaced_ = false;
      stream_->finish(on_token);
    } while (is_replaced_);
    if (const oracle::token last = model_token(); last.kind != oracle::end_kind) expected.push_back(last);
    return agree_;
  }

 private:
  static constexpr int taken_kind = 9999;

  oracle::token model_token() {
    if (is_cut_short_) return {oracle::end_kind, model_.text.size(), 0};
    if (!to_take_) return model_.next();
    const std::size_t length = std::min(*to_take_, model_.text.size() - model_.offset);
    is_cut_short_ = length < *to_take_;
    to_take_.reset();
    model_.offset += length;
    return {is_cut_short_ ? oracle::error_kind : taken_kind, model_.offset - length, length};
  }

  // Each order may bring another empty token, so their number is limited.
  void give_orders() {
    for (; orders_left_ > 0 && random_->one_in(odds_of_order_); --orders_left_)
      agree_ = give_order() && agree_;
    agree_ = agree_ && stream_->mode() == model_.modes.current;
  }

  bool give_order() {
    const int mode = random_->among(modes_);
    switch (random_->below(is_cut_short_ ? 4 : 5)) {
      case 0:
        to_take_ = random_->below(random_->pick<std::size_t>({3, 40}));
        history += " take " + std::to_string(*to_take_);
        stream_->take(*to_take_, taken_kind);
        return true;
      case 1:
        history += " set_mode " + std::to_string(mode);
        changed(std::exchange(model_.modes.current, mode) != mode);
        stream_->set_mode(mode);
        return true;
      case 2:
        history += " push_mode " + std::to_string(mode);
        return stream_->push_mode(mode) == changed(model_.modes.push(mode));
      case 3: history += " pop_mode"; return stream_->pop_mode() == changed(model_.modes.pop());
      default:
        history += " copy";
        stream_ = stream_->copy();
        is_replaced_ = true;
        return true;
    }
  }

  /// A change by hand gives empty tokens a new start.
  bool changed(bool has_changed) {
    if (has_changed) model_.so_far = {};
    return has_changed;
  }

  std::unique_ptr<any_stream> stream_;
  oracle::cursor model_;
  std::vector<int> modes_;
  generate::choices* random_;
  std::size_t odds_of_order_;
  int orders_left_ = 100;
  std::optional<std::size_t> to_take_;
  bool is_cut_short_ = false;
  bool is_replaced_ = false;
  bool agree_ = true;
};

}  // namespace ctlex::test
