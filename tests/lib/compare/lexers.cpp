#include "compare/lexers.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "compare/encoded_text.hpp"
#include "compare/stream_walk.hpp"
#include "support/back_ends.hpp"

namespace ctlex::test {
namespace {

#ifdef __wasi__
constexpr bool can_catch = false;
#else
constexpr bool can_catch = true;
#endif

std::string quote(std::string_view text) { return "`" + printable(text) + "`"; }

std::string describe(const oracle::grammar_rule& rule) {
  constexpr std::array roles{"rule ", "literal ", "skip ", "invalid "};
  constexpr std::array changes{"", " to ", " push ", " pop "};
  std::string text =
      roles[static_cast<std::size_t>(rule.is)] + std::to_string(rule.kind) + " " + quote(rule.text);
  if (rule.ignores_case) text += " ignore_case";
  if (rule.exception) text += " except " + quote(*rule.exception);
  if (rule.is_shortest) text += " shortest";
  if (rule.is_ordered) text += " leftmost_first";
  if (rule.allows_empty) text += " allow_empty";
  if (rule.in_all_modes) text += " in_all";
  if (rule.modes != std::vector{0}) {
    for (const int mode : rule.modes) text += " in " + std::to_string(mode);
  }
  if (rule.change != oracle::mode_change::none)
    text += changes[static_cast<std::size_t>(rule.change)] + std::to_string(rule.target);
  return text;
}

std::string describe(const std::vector<oracle::token>& tokens, std::size_t index, std::string_view input) {
  if (index >= tokens.size()) return "nothing";
  const auto [kind, offset, length] = tokens[index];
  return "kind " + std::to_string(kind) + " at " + std::to_string(offset) + " " +
         quote(input.substr(std::min(offset, input.size()), length));
}

std::vector<std::string_view> cut(std::string_view text, generate::choices& random) {
  const auto longest = random.pick<std::size_t>({1, 3, 20, 150, text.size() + 1});
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    if (random.one_in(16)) pieces.emplace_back();
    pieces.push_back(text.substr(0, random.between(1, longest)));
    text.remove_prefix(pieces.back().size());
  }
  return pieces;
}

/// Makes the same random calls on a cursor and on the oracle's, and keeps a history of them.
struct cursor_walk {
  std::unique_ptr<any_cursor> actual;
  oracle::cursor model;
  bool is_wide;  // then it cannot seek to most of the bytes inside a character
  std::vector<int> modes = model.rules->description().modes();
  token_log log{model.text};
  std::vector<oracle::token> expected{};
  std::string history{};

  /// Whether the two agreed on what the call returned, tokens aside.
  bool step(generate::choices& random, std::size_t odds_of_change) {
    if (random.one_in(odds_of_change)) return change(random);
    if (random.one_in(4)) {
      history += " peek";
      log(actual->peek());
      expected.push_back(model.peek());
      return actual->at_end() == (expected.back().kind == oracle::end_kind);
    }
    if (random.one_in(4)) return peek_further(random.one_in(4) ? random.below(5) : 1);
    if (random.one_in(4)) return accept(model.peek().kind + (random.one_in(3) ? 1 : 0));
    history += " next";
    log(actual->next());
    expected.push_back(model.next());
    return true;
  }

  bool peek_further(std::size_t further) {
    history += " peek " + std::to_string(further);
    log(actual->peek(further));
    oracle::cursor ahead = model;
    for (; further > 0; --further) ahead.next();
    expected.push_back(ahead.next());
    return true;
  }

  bool accept(int kind) {
    const auto taken = actual->accept(kind);
    history += taken ? " accept next" : " accept nothing";
    if (taken) log(*taken);
    if (model.peek().kind == kind) expected.push_back(model.next());
    return true;
  }

  bool change(generate::choices& random) {
    const int mode = random.among(modes);
    switch (random.below(modes.size() > 1 ? 5 : 2)) {
      case 0:
        history += " copy";
        actual = actual->copy();
        return true;
      case 1:
        model.offset = random.one_in(2) ? random.below(model.text.size() + 1)
                                        : std::min(model.offset + random.below(4), model.text.size());
        while (is_wide && oracle::is_inside_character(model.text, model.offset)) ++model.offset;
        history += " seek " + std::to_string(model.offset);
        actual->seek(model.offset);
        changed(true);
        return true;
      case 2:
        history += " set_mode " + std::to_string(mode);
        changed(std::exchange(model.modes.current, mode) != mode);
        actual->set_mode(mode);
        return true;
      case 3:
        history += " push_mode " + std::to_string(mode);
        return actual->push_mode(mode) == changed(model.modes.push(mode));
      default: history += " pop_mode"; return actual->pop_mode() == changed(model.modes.pop());
    }
  }

  /// A change by hand gives empty tokens a new start.
  bool changed(bool has_changed) {
    if (has_changed) model.so_far = {};
    return has_changed;
  }

  /// What follows the end token, or the error for an open push, is left open.
  [[nodiscard]] bool is_over() const {
    return !expected.empty() && expected.back().offset == model.text.size() && expected.back().kind < 0 &&
           history.ends_with("next");
  }

  [[nodiscard]] bool states_agree() const {
    return actual->offset() == model.offset && actual->mode() == model.modes.current &&
           actual->rest().size() == model.text.size() - model.offset;
  }
};

}  // namespace

bool token_log::operator()(token<int> next) {
  is_consistent = is_consistent && next.text.data() == input.data() + next.offset;
  add_copy(next);
  return tokens.size() < wanted;
}

void token_log::add_copy(token<int> next) {
  is_consistent = is_consistent && next.offset <= input.size() &&
                  next.text == input.substr(next.offset, next.text.size()) &&
                  next.is_error() == (next.kind == oracle::error_kind) &&
                  next.is_end() == (next.kind == oracle::end_kind);
  tokens.push_back({next.kind, next.offset, next.text.size()});
}

void log_stream(any_stream& stream, const std::vector<std::string_view>& pieces, token_log& log) {
  const token_function on_token = [&log](token<int> each) { log.add_copy(each); };
  for (const std::string_view piece : pieces) stream.feed(piece, on_token);
  stream.finish(on_token);
}

std::string describe(const oracle::grammar& grammar) {
  std::string text = "  max_depth " + std::to_string(grammar.max_depth);
  if (grammar.ignore_case) text += " ignore_case";
  if (grammar.utf8) text += grammar.unicode_classes ? " unicode_classes" : " utf8";
  if (grammar.lex_syntax) text += " lex_syntax";
  if (grammar.leftmost_first) text += " leftmost_first";
  for (const oracle::definition& each : grammar.definitions)
    text += "\n  define " + each.name + " " + quote(each.text);
  for (const oracle::grammar_rule& rule : grammar.rules) text += "\n  " + describe(rule);
  return text;
}

lexer_comparison::lexer_comparison(const oracle::grammar& grammar, routes ways, generate::choices& random)
    : oracle_(grammar), inputs_(grammar), routes_(std::move(ways)), random_(&random) {}

void lexer_comparison::on_text(std::string_view text) {
  const std::string narrow = inputs_.fit_for_oracle(text);
  const std::vector<oracle::token> expected = oracle_.tokenize(narrow);
  compare_narrow(narrow, expected);
  if (routes_.wide_scans.empty()) return;
  const std::string wide = with_plain_faults(narrow);
  compare_wide(wide, wide == narrow ? expected : oracle_.tokenize(wide));
}

void lexer_comparison::compare_narrow(std::string_view text, const std::vector<oracle::token>& expected) {
  const exact_block block(text);
  for_each_instruction_set(text, [&] {
    compare_scans(routes_.scans, block.view(), expected);
    compare_streams(text, expected);
    if (!routes_.streams.empty()) compare_orders(random_->among(routes_.streams), text);
    if (!routes_.streams.empty() && can_catch) compare_refusals(random_->among(routes_.streams), text);
    if (!routes_.cursors.empty()) compare_cursor(random_->among(routes_.cursors), block.view(), false);
    compare_edits(block.view());
  });
}

void lexer_comparison::compare_wide(std::string_view text, const std::vector<oracle::token>& expected) {
  for_each_instruction_set(text, [&] {
    compare_scans(routes_.wide_scans, text, expected);
    if (!routes_.wide_cursors.empty()) compare_cursor(random_->among(routes_.wide_cursors), text, true);
  });
}

void lexer_comparison::on_every_length() {
  // Short texts have no windows. The long ones end at every offset from the edge of one.
  constexpr auto least = static_cast<std::size_t>(detail::least_window_text);
  const std::string text = inputs_(*random_, least + 70);
  for (std::size_t length = 0; length <= text.size(); ++length) {
    if (length <= 70 || length >= least - 1) on_text(text.substr(0, length));
  }
}

void lexer_comparison::on_every_alignment() {
  const std::string text = inputs_(*random_, static_cast<std::size_t>(detail::least_window_text));
  const std::string filler = repeated(random_->pick({" ", "a", "a ", "(", "1,"}), 70);
  for (std::size_t shift = 0; shift <= 66; ++shift) on_text(filler.substr(0, shift) + " " + text);
}

void lexer_comparison::compare_scans(const std::vector<scan_route>& scans, std::string_view text,
                                     const std::vector<oracle::token>& expected) {
  std::vector<oracle::token> first_few = expected;
  first_few.resize(expected.empty() ? 0 : random_->between(1, std::min<std::size_t>(expected.size(), 80)));
  for (const scan_route& route : scans) {
    token_log whole{text};
    route.scan(whole);
    compare(route.name, whole, expected);
    token_log stopped{text, first_few.size()};
    route.scan(stopped);
    compare(route.name + ", stopped early", stopped, first_few);
  }
}

void lexer_comparison::compare_streams(std::string_view text, const std::vector<oracle::token>& expected) {
  for (const stream_route& route : routes_.streams) {
    const std::vector<std::string_view> pieces = cut(text, *random_);
    token_log log{text};
    log_stream(*route.open(text.size() + 1), pieces, log);
    if (log.is_consistent && log.tokens == expected) continue;
    std::string name = route.name + ", in pieces of";
    for (const std::string_view piece : pieces) name.append(" ").append(std::to_string(piece.size()));
    compare(name, log, expected);
  }
}

void lexer_comparison::compare_orders(const stream_route& route, std::string_view text) {
  text = text.substr(0, 3000);
  // A small limit makes the stream drop skipped text. If it refuses, the tokens until then must be right.
  const std::size_t limit = random_->one_in(3) && can_catch ? random_->below(40) : text.size() + 1;
  stream_walk walk(route.open(limit), oracle_, text, *random_);
  bool agree = true;
  try {
    agree = walk.run(cut(text, *random_));
  } catch (const std::length_error&) {
    if (limit > text.size()) throw;
  }
  compare(route.name + ", after" + walk.history, walk.log, walk.expected);
  if (!agree) fail(route.name + ", after" + walk.history, text, "a mode or the result of an order is wrong");
  if (std::ranges::any_of(walk.log.tokens, [&](oracle::token each) { return each.length > limit; }))
    fail(route.name + ", after" + walk.history, text,
         "a token is over the limit of " + std::to_string(limit));
}

// With a small limit, the tokens and the refusal must be the same for the text in pieces as for it whole.
void lexer_comparison::compare_refusals(const stream_route& route, std::string_view text) {
  text = text.substr(0, 300);
  const std::size_t limit = random_->below(random_->pick<std::size_t>({5, 20, 120}));
  const auto outcome = [&](const std::vector<std::string_view>& pieces) {
    token_log log{text};
    try {
      log_stream(*route.open(limit), pieces, log);
    } catch (const std::length_error&) {
      log.tokens.push_back({oracle::end_kind, text.size(), 0});
    }
    return log;
  };
  compare(route.name + ", with a limit of " + std::to_string(limit), outcome(cut(text, *random_)),
          outcome({text}).tokens);
}

void lexer_comparison::compare_edits(std::string_view text) {
  for (const edit_route& route : routes_.edits) {
    // A piece of the text itself is the likeliest to go on with a token that was given up.
    const std::string_view tail = text.substr(random_->below(text.size() + 1), random_->below(12));
    if (const std::string wrong = route.check(text, tail, *random_); !wrong.empty())
      fail(route.name + " to " + quote(tail), text, wrong);
  }
}

void lexer_comparison::compare_cursor(const cursor_route& route, std::string_view text, bool is_wide) {
  cursor_walk walk{route.open(text), {&oracle_, text}, is_wide};
  const auto odds_of_change = random_->pick<std::size_t>({1000, 20, 4});
  bool agree = true;
  for (int calls = 0; calls < 300 && agree && !walk.is_over(); ++calls) {
    agree = walk.step(*random_, odds_of_change) && (walk.is_over() || walk.states_agree());
  }
  compare(route.name + ", after" + walk.history, walk.log, walk.expected);
  if (!agree)
    fail(route.name + ", after" + walk.history, text, "the last result, the offset or the mode is wrong");
}

void lexer_comparison::compare(const std::string& route, const token_log& log,
                               const std::vector<oracle::token>& expected) const {
  if (log.tokens != expected) {
    const auto wrong =
        std::mismatch(expected.begin(), expected.end(), log.tokens.begin(), log.tokens.end()).first;
    const auto index = static_cast<std::size_t>(wrong - expected.begin());
    fail(route, log.input,
         "expected " + describe(expected, index, log.input) + ", got " +
             describe(log.tokens, index, log.input));
  }
  if (!log.is_consistent) fail(route, log.input, "a token's text, is_error() or is_end() is wrong");
}

void lexer_comparison::fail(const std::string& route, std::string_view text, const std::string& what) const {
  throw std::runtime_error(what + "\nroute: " + route + ", with " + instruction_set_in_use() +
                           "\ngrammar:\n" + describe(oracle_.description()) + "\ninput: " + quote(text));
}

}  // namespace ctlex::test
