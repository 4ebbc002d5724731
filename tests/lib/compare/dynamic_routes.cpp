#include "compare/dynamic_routes.hpp"

#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "compare/edits.hpp"
#include "compare/lexers.hpp"
#include "compare/regexes.hpp"
#include "compare/wide_routes.hpp"

namespace ctlex::test {
namespace {

// Some modifiers change a rule's type, so each step passes the rule on to the next.

dynamic_entry with_mode_change(const auto& built, const oracle::grammar_rule& source) {
  switch (source.change) {
    case oracle::mode_change::to: return built.to(source.target);
    case oracle::mode_change::push: return built.push(source.target);
    case oracle::mode_change::pop: return built.pop();
    default: return built;
  }
}

dynamic_entry with_modes(const auto& built, const oracle::grammar_rule& source) {
  if (source.in_all_modes) return with_mode_change(built.in_all(), source);
  if (source.modes == std::vector{0}) return with_mode_change(built, source);
  if (source.modes.size() > 2) throw std::invalid_argument("entries_of takes at most two modes for a rule");
  return with_mode_change(built.in(source.modes.front(), source.modes.back()), source);
}

dynamic_entry with_modifiers(auto built, const oracle::grammar_rule& source) {
  if (source.ignores_case) built = built.ignore_case();
  if (source.allows_empty) built = built.allow_empty();
  if (source.is_shortest) built = built.shortest();
  if (source.is_ordered) built = built.leftmost_first();
  return source.exception ? with_modes(built.except(*source.exception), source) : with_modes(built, source);
}

dynamic_entry entry_of(const oracle::grammar_rule& source) {
  switch (source.is) {
    case oracle::role::literal: return with_modifiers(literal(source.kind, source.text), source);
    case oracle::role::skip: return with_modifiers(skip(source.text), source);
    case oracle::role::invalid: return with_modifiers(invalid(source.text), source);
    default: return with_modifiers(rule(source.kind, source.text), source);
  }
}

void add_routes(routes& ways, const std::string& name, const dynamic_lexer& lexer) {
  ways.scans.push_back({name + " for_each", [lexer](token_log& log) { lexer.for_each(log.input, log); }});
  ways.scans.push_back(
      {name + " tokenize", [lexer](token_log& log) { log_range(lexer.tokenize(log.input), log); }});
  ways.streams.push_back({name + " stream", [lexer](std::size_t limit) {
                            return std::make_unique<stream_adapter<dynamic_stream>>(
                                dynamic_stream{detail::access::state(lexer)->table, limit});
                          }});
  ways.cursors.push_back({name + " cursor", [lexer](std::string_view text) {
                            return adapt(dynamic_lexer::cursor(lexer, text));
                          }});
  ways.edits.push_back({name + " edit", [lexer](auto text, auto tail, generate::choices& random) {
                          const auto open = [&](std::string_view part, std::size_t from,
                                                const dynamic_lexer::state& state) {
                            return dynamic_lexer::cursor(lexer, part, from, state);
                          };
                          return check_edit<dynamic_lexer::state>(open, text, tail, random);
                        }});
}

template <class Char>
void add_routes_on(routes& ways, const std::string& name, const dynamic_lexer& lexer) {
  add_wide_routes<Char>(ways, name, lexer, [lexer](std::basic_string_view<Char> text) {
    return dynamic_lexer::basic_cursor<Char>{lexer, text};
  });
  if constexpr (std::is_same_v<Char, char16_t>) {
    ways.edits.push_back({name + " edit on UTF-16", [lexer](auto text, auto tail, generate::choices& random) {
                            const auto open = [&](std::u16string_view part, std::size_t from,
                                                  const dynamic_lexer::state& state) {
                              return dynamic_lexer::basic_cursor<Char>(lexer, part, from, state);
                            };
                            return check_edit<dynamic_lexer::state>(open, encoded_text<Char>{text}.view(),
                                                                    encoded_text<Char>{tail}.view(), random);
                          }});
  }
}

}  // namespace

std::vector<dynamic_entry> entries_of(const oracle::grammar& grammar) {
  std::vector<dynamic_entry> entries{allow_unreachable, max_depth(static_cast<int>(grammar.max_depth))};
  if (grammar.ignore_case) entries.emplace_back(ignore_case);
  if (grammar.utf8) entries.push_back(unicode_option(grammar.unicode_classes));
  if (grammar.lex_syntax) entries.emplace_back(lex_syntax);
  if (grammar.leftmost_first) entries.emplace_back(leftmost_first);
  for (const oracle::definition& each : grammar.definitions)
    entries.emplace_back(define(each.name, each.text));
  for (const oracle::grammar_rule& each : grammar.rules) entries.push_back(entry_of(each));
  return entries;
}

bool has_symbol_pairs(const dynamic_lexer& lexer) {
  const detail::symbol_map& map = detail::access::state(lexer)->table.characters;
  return map.value_count > 0 && detail::symbol_pair::second(map.symbols[0]) != 0;
}

std::optional<routes> dynamic_routes(const oracle::grammar& grammar) {
  routes ways;
  const oracle::character_use use = grammar.use();
  std::vector<dynamic_entry> entries = entries_of(grammar);
  entries.emplace_back(max_states(2000));
  for (const std::string name : {"default", "compact"}) {
    if (name == "compact") entries.emplace_back(compact);
    pattern_error why;
    auto compiled = dynamic_lexer::try_compile(entries, &why);
    if (!compiled && (is_past_a_limit(why) || use.may_be_refused())) return std::nullopt;
    if (!compiled)
      throw std::runtime_error(name + " refused the grammar: " + why.what() + "\n" + describe(grammar));
    add_routes(ways, name, *compiled);
    if (!grammar.utf8 || !use.runs_on_characters()) continue;
    add_routes_on<char16_t>(ways, name, *compiled);
    if (name == "compact") continue;  // it shares the decoders, so one encoding is enough
    add_routes_on<char32_t>(ways, name, *compiled);
    add_wide_for_each<wchar_t>(ways, name, *compiled);
  }
  return ways;
}

}  // namespace ctlex::test
