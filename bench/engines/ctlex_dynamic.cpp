// ctlex::dynamic_lexer, with the rules of the .tsv file that the setting names.
#include <cstddef>
#include <fstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "ctlex/dynamic.hpp"
#include "scanner.hpp"

namespace {

std::vector<ctlex::dynamic_entry> read_rules(const char* path) {
  std::ifstream file{path};
  if (!file) throw std::runtime_error(std::string("cannot open ") + path);
  std::vector<ctlex::dynamic_entry> entries;
  std::string name;
  std::string action;
  std::string pattern;
  int kind = 0;
  int mode = 0;
  int target = 0;
  const auto add = [&](const auto& rule) {
    if (target < 0) {
      entries.emplace_back(rule.in(mode));
    } else {
      entries.emplace_back(rule.in(mode).to(target));
    }
  };
  while (file >> name >> action && file.ignore() && std::getline(file, pattern, '\t') &&
         file >> mode >> target) {
    if (action == "skip") {
      add(ctlex::skip(pattern));
    } else {
      add(ctlex::rule(kind++, pattern));
    }
  }
  return entries;
}

bench::record* write_tokens(const ctlex::dynamic_lexer& lexer, std::string_view text, bench::record* out) {
  bench::array_writer write{out};
  lexer.for_each(text, [&](auto token) { write(token); });
  return write.next;
}

}  // namespace

BENCH_EXPORT bench::scanner* scan(const char* path) {
  return bench::make_scanner([lexer = ctlex::dynamic_lexer{read_rules(path)}](
                                 const char* text, std::size_t size, bench::record* out) {
    return write_tokens(lexer, {text, size}, out);
  });
}

BENCH_EXPORT bench::scanner* scan_utf8(const char* path) {
  std::vector<ctlex::dynamic_entry> rules = read_rules(path);
  rules.emplace_back(ctlex::utf8);
  return bench::make_scanner(
      [lexer = ctlex::dynamic_lexer{rules}](const char* text, std::size_t size, bench::record* out) {
        return write_tokens(lexer, {text, size}, out);
      });
}

/// Given a short text, this times construction. The scan shows that the lexer was really built.
BENCH_EXPORT bench::scanner* build_and_scan(const char* path) {
  return bench::make_scanner(
      [rules = read_rules(path)](const char* text, std::size_t size, bench::record* out) {
        return write_tokens(ctlex::dynamic_lexer{rules}, {text, size}, out);
      });
}
