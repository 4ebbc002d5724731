// Writes random lexers and regexes as templates, since only the compiler can make their direct code.
//
// usage: write_cases FIRST_SEED COUNT >FILE
#include <array>
#include <cstddef>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

#include "compare/dynamic_routes.hpp"
#include "compare/regexes.hpp"
#include "scanning/templates/random_case.hpp"

namespace {

using ctlex::test::random_case;

// In octal, since a hexadecimal escape would swallow the digits after it.
std::string string_literal(std::string_view text) {
  std::string written = "\"";
  for (const char each : text) {
    const auto byte = static_cast<unsigned char>(each);
    if (byte >= ' ' && byte <= '~' && each != '"' && each != '\\' && each != '?') {
      written += each;
    } else {
      written += '\\';
      for (const int shift : {6, 3, 0}) written += static_cast<char>('0' + (byte >> shift & 7));
    }
  }
  return written + '"';
}

std::string modifiers_of(const oracle::grammar_rule& rule) {
  std::string written;
  if (rule.ignores_case) written += ".ignore_case()";
  if (rule.allows_empty) written += ".allow_empty()";
  if (rule.is_shortest) written += ".shortest()";
  if (rule.is_ordered) written += ".leftmost_first()";
  if (rule.exception) written += ".except(" + string_literal(*rule.exception) + ")";
  if (rule.in_all_modes) {
    written += ".in_all()";
  } else if (rule.modes != std::vector{0}) {
    written += ".in(";
    for (const int mode : rule.modes) written += std::to_string(mode) + ",";
    written.back() = ')';
  }
  switch (rule.change) {
    case oracle::mode_change::to: return written + ".to(" + std::to_string(rule.target) + ")";
    case oracle::mode_change::push: return written + ".push(" + std::to_string(rule.target) + ")";
    case oracle::mode_change::pop: return written + ".pop()";
    default: return written;
  }
}

std::string builder_of(const oracle::grammar_rule& rule) {
  const std::string text = string_literal(rule.text) + ")";
  switch (rule.is) {
    case oracle::role::literal: return "literal(" + std::to_string(rule.kind) + ", " + text;
    case oracle::role::skip: return "skip(" + text;
    case oracle::role::invalid: return "invalid(" + text;
    default: return "rule(" + std::to_string(rule.kind) + ", " + text;
  }
}

std::string options_of(bool ignores_case, bool is_utf8, bool has_unicode_classes, bool is_ordered) {
  const char* const unicode = has_unicode_classes ? ", unicode_classes" : ", utf8";
  return std::string(ignores_case ? ", ignore_case" : "") + (is_utf8 ? unicode : "") +
         (is_ordered ? ", leftmost_first" : "");
}

std::string lexer_of(const oracle::grammar& grammar) {
  std::string written =
      "lexer<allow_unreachable, max_depth(" + std::to_string(grammar.max_depth) + ")" +
      options_of(grammar.ignore_case, grammar.utf8, grammar.unicode_classes, grammar.leftmost_first) +
      (grammar.lex_syntax ? ", lex_syntax" : "");
  for (const oracle::definition& each : grammar.definitions)
    written += ",\n  define(" + string_literal(each.name) + ", " + string_literal(each.text) + ")";
  for (const oracle::grammar_rule& each : grammar.rules)
    written += ",\n  " + builder_of(each) + modifiers_of(each);
  return written + ">";
}

// Enough states for some to be left without code, and few enough to compile quickly.
bool is_small(const random_case& invented) {
  std::vector<ctlex::dynamic_entry> entries = ctlex::test::entries_of(invented.grammar);
  std::vector<ctlex::dynamic_entry> options = ctlex::test::options_for(invented.regex.flags);
  for (auto* const each : {&entries, &options}) each->emplace_back(ctlex::max_states(400));
  return ctlex::dynamic_lexer::try_compile(entries) &&
         ctlex::dynamic_regex::try_compile(invented.regex.pattern, options);
}

// The members of a compiled_case for one encoding. `unit` is empty for UTF-8.
std::string functions_of(std::size_t seed, const std::string& unit) {
  const std::string rest = "_" + std::to_string(seed) + (unit.empty() ? "" : ", ") + unit + ">";
  return (unit.empty() ? "add_template_routes<lexer" : "add_wide_template_routes<lexer") + rest +
         ", {template_answers<regex" + rest + ", " +
         (random_case::asks_for_groups(seed) ? "template_groups<regex" + rest : "nullptr") + "}";
}

void write_cases(std::ostream& out, std::size_t seed, std::size_t count) {
  out << "#include \"scanning/templates/random_case.hpp\"\n#include "
         "\"scanning/templates/template_routes.hpp\"\n\n"
         "namespace ctlex::test {\nnamespace {\n\n";
  std::string cases;
  std::size_t wide_count = seed / 100;  // differs from file to file
  for (; count > 0; ++seed) {
    const random_case invented(seed);
    if (!is_small(invented)) continue;
    --count;
    const std::string number = std::to_string(seed);
    const oracle::flags flags = invented.regex.flags;
    // Derived classes keep the rules out of the names of the functions that test them.
    out << "struct lexer_" << number << " : " << lexer_of(invented.grammar) << " {};\n"
        << "struct regex_" << number << " : regex<" << string_literal(invented.regex.pattern)
        << options_of(flags.ignore_case, flags.unicode, flags.unicode_classes, flags.leftmost_first)
        << (random_case::simulates(seed) ? ", simulate_nfa" : "") << "> {};\n\n";
    cases.append("  {").append(number).append(", ").append(functions_of(seed, ""));
    // Each encoding has its own direct code, so a case gets only one more.
    constexpr std::array units{"char16_t", "char32_t", "char16_t", "wchar_t", "char16_t"};
    if (random_case::has_wide_text(seed))
      cases.append(", ").append(functions_of(seed, units[wide_count++ % units.size()]));
    cases.append("},\n");
  }
  out << "[[maybe_unused]] const auto added = compiled_cases().insert(compiled_cases().end(), {\n"
      << cases << "});\n\n}\n}\n";
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("usage: write_cases FIRST_SEED COUNT >FILE");
  write_cases(std::cout, std::stoul(argv[1]), std::stoul(argv[2]));
  if (!std::cout.flush()) throw std::runtime_error("cannot write the cases");
} catch (const std::exception& error) {
  std::cerr << "write_cases: " << error.what() << '\n';
  return 1;
}
