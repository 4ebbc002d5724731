// Each part of a lexer comes in its usual form, which windows should speed up, and in forms that
// look alike but break one of its assumptions.
#include <string>
#include <utility>
#include <vector>

#include "generate/grammars.hpp"
#include "generate/patterns.hpp"

namespace generate {
namespace {

class language {
 public:
  explicit language(choices& random) : random_(&random), is_odd_(random.one_in(2)) {}

  oracle::grammar invent() && {
    grammar_.ignore_case = random_->one_in(8);
    grammar_.utf8 = random_->one_in(4);
    grammar_.unicode_classes = grammar_.utf8 && random_->one_in(3);
    grammar_.leftmost_first = random_->one_in(8);
    for (const auto part :
         {&language::add_space, &language::add_comments, &language::add_keywords, &language::add_words,
          &language::add_numbers, &language::add_strings, &language::add_operators}) {
      if (!random_->one_in(12)) (this->*part)();
    }
    if (is_odd_ && random_->one_in(3)) add_oddity();
    if (random_->one_in(6)) add_long_lookahead();
    if (grammar_.utf8 && random_->one_in(4)) add_unicode_oddity();
    if (random_->one_in(4)) add_modes();
    if (grammar_.rules.empty() || random_->one_in(8))
      add(random_->pick({".", "(?s).", R"([\x80-\xff]+)", R"(\0)"}));
    if (random_->one_in(6)) std::swap(any_rule(), grammar_.rules.back());
    return std::move(grammar_);
  }

 private:
  using spellings = std::initializer_list<const char*>;

  const char* usual_or_odd(spellings usual, spellings odd) {
    return random_->pick(is_odd_ && random_->one_in(2) ? odd : usual);
  }

  oracle::grammar_rule& any_rule() { return grammar_.rules[random_->below(grammar_.rules.size())]; }

  oracle::grammar_rule& add(std::string text, oracle::role is = oracle::role::rule) {
    // Some rules share a kind, and some kinds are too large for a narrow table.
    if (!random_->one_in(10)) last_kind_ += random_->one_in(100) ? 70'000 : 1;
    const bool has_kind = is == oracle::role::rule || is == oracle::role::literal;
    grammar_.add(oracle::grammar_rule{is, has_kind ? last_kind_ : oracle::error_kind, std::move(text)});
    return grammar_.rules.back();
  }

  oracle::grammar_rule& add_mostly_skipped(std::string text) {
    return add(std::move(text), random_->one_in(4) ? oracle::role::rule : oracle::role::skip);
  }

  oracle::grammar_rule& add_literal(std::string text) { return add(std::move(text), oracle::role::literal); }

  void add_space() {
    add_mostly_skipped(usual_or_odd({R"([ \t\r\n]+)", R"(\s+)", " +", R"([ \t]+)"},
                                    {R"(([ \t\n]|\\\r?\n)+)", R"([ \n])", R"([\0- ]+)", " {1,3}", "(  )+",
                                     R"([ \n,]+)", R"( [ \t]*)", R"([ \xa0]+)", R"([ _]+)"}));
    if (random_->one_in(4)) add(random_->pick({R"(\n)", R"(\r?\n)", R"(\n[ \t]*)", R"(\n+)"}));
    if (is_odd_ && random_->one_in(4))
      add(random_->pick({" +;", R"( +\n)", R"(\s+\.\s)", "  ", " a", "^ +", " +$"}));
  }

  void add_comments() {
    if (random_->one_in(2)) {
      add_mostly_skipped(usual_or_odd({R"(//[^\n]*)", "#.*", "--.*"}, {R"(#.*\n)", R"(//([^\n\\]|\\(.|\n))*)",
                                                                       "^#.*", "rem .*", "'.*", ";.*$"}));
    }
    switch (random_->below(6)) {
      case 2: add_mostly_skipped(R"(/\*([^*]|\*+[^*/])*\*+/)"); break;
      case 3: add_mostly_skipped(random_->pick({R"((?s)/\*.*\*/)", "(?s)<!--.*-->"})).shortest(); break;
      case 4: add_mostly_skipped(R"(\{[^}]*\})"); break;
      case 5:
        add_mostly_skipped(random_->pick({R"((?s)/\*.*?\*/)", "(?sU)<!--.*-->"})).leftmost_first();
        break;
      default: break;
    }
  }

  /// Keywords that differ from an earlier one in a single place test the hash and its comparison hardest.
  std::string keyword(const std::vector<std::string>& earlier) {
    const std::string_view letters = is_odd_ ? "abefiknsuxzAEKZ_019" : "abefiknsuxz";
    if (!earlier.empty() && random_->one_in(3)) {
      std::string word = random_->among(earlier);
      const std::size_t place = random_->below(word.size() + 1);
      const std::size_t replaced = random_->below(2);
      return word.replace(place, replaced, 1, random_->among(letters)).substr(0, 40);
    }
    std::string word(random_->between(1, random_->pick<std::size_t>({4, 8, 8, 18, longest_keyword_})), 'a');
    for (char& letter : word) letter = random_->among(letters);
    return word;
  }

  void add_keywords() {
    longest_keyword_ = random_->pick<std::size_t>({8, 16, 40});
    const std::size_t odds_of_any_case = random_->pick<std::size_t>({1000, 1000, 1, 2});
    std::vector<std::string> words;
    for (std::size_t count = random_->pick<std::size_t>({1, 3, 3, 8, 8, 30}); count > 0; --count) {
      words.push_back(keyword(words));
      auto& added = add(words.back(), random_->pick({oracle::role::literal, oracle::role::rule}));
      added.ignores_case = random_->one_in(odds_of_any_case);
      if (!is_odd_ || !random_->one_in(10)) continue;
      added.is = random_->pick({oracle::role::rule, oracle::role::skip, oracle::role::invalid});
      if (added.is != oracle::role::rule) added.kind = oracle::error_kind;
      added.text += random_->pick({"", "", "-a", " +by", "\\b", "!", "\xC3\xA9", "\\0", "(?=\\()", "s?"});
    }
  }

  /// Keywords with characters of every length, or with hundreds of different ones.
  void add_unicode_keywords() {
    const std::vector<std::string> few{"été", "σ", "бб", "aĀ", "\u8000\uFF41", "a\U00010400b", "ßßßßßßßßß"};
    const bool ignores_case = random_->one_in(4);
    for (const std::string& word : random_->one_in(3) ? chinese_words(*random_) : few)
      add_literal(word).ignores_case = ignores_case;
  }

  void add_words() {
    if (grammar_.utf8 && !random_->one_in(4)) {
      if (random_->one_in(2)) add_unicode_keywords();
      add(usual_or_odd(
          {R"([\p{L}_][\p{L}\p{Nd}_]*)", R"(\p{L}+)", R"([\w\x80-\x{10FFFF}]+)", R"([^\W\d]\w*)"},
          {R"(\p{Lu}\p{Ll}*|\p{Han}+)", R"(\p{L}++)", R"((\p{L}\p{M}*)+)", R"(\b\w+\b)", R"(\p{L}{1,20})",
           R"([a-z\p{Greek}]+)", R"([^\s"(),;]+)"}));
      return;
    }
    auto& word =
        add(usual_or_odd({"[A-Za-z_][A-Za-z0-9_]*", R"([a-zA-Z_]\w*)", "[a-z]+", R"(\w+)"},
                         {"[a-z][a-z0-9-]*", R"([a-z_]\w*[?!]?)", R"([a-z]+(\.[a-z]+)*)", "[a-z]{1,20}",
                          R"((?-u:[A-Za-z\x80-\xff][\w\x80-\xff]*))", "[a-z][a-z']*", R"([$@]?[a-z]\w*)",
                          R"((?-i:[^\s"(),;]+))", R"([a-z\0]+)", "[a-z][a-z]+", R"(\b[a-z]+\b)",
                          "(?u)[a-z\xC3\xA9\xCF\x83]+", "([a-z][a-z])+", "[a-z]+[0-9]*"}));
    if (is_odd_ && random_->one_in(10)) word.except(random_->pick({"a+", "[a-z]*z", "if", R"(\w{3})"}));
    if (is_odd_ && random_->one_in(6)) {
      word.leftmost_first();
      word.text = random_->pick<std::string>(
          {word.text, R"([a-z]+?\b)", "[a-f]|[a-z]+", "[a-z]{2,}?", "[a-z]+?[sx]"});
    }
    if (random_->one_in(5)) add(random_->pick({R"([A-Z]\w*)", "[A-Z]+", R"(\$\w+)", R"(\w+:)"}));
  }

  void add_numbers() {
    add(usual_or_odd(
        {"[0-9]+", R"(\d+(\.\d+)?([eE][+-]?\d+)?)", R"(-?(0|[1-9]\d*)(\.\d+)?)"},
        {"[0-9a-f]+h", R"(\d[\w.]*)", R"(\d+(_\d+)*)", R"(\d{1,4})", R"(\d+(?=\.\.))", R"(\d[\d']*)"}));
    if (random_->one_in(3))
      add(random_->pick({"0[xX][0-9a-fA-F]+", R"(\d*\.\d+)", R"(\d+[uUlL]+)", R"(\d+\.)"}));
    if (random_->one_in(6)) add(R"(\d+[a-z]+)", oracle::role::invalid);
  }

  /// In these patterns Q stands for the quote.
  void add_string(char quote) {
    std::string text = usual_or_odd(
        {R"(Q([^Q\\\n]|\\.)*Q)", "Q[^Q]*Q", "Q([^Q]|QQ)*Q",
         R"(Q([^Q\\\x00-\x1f]|\\([Q\\nt]|u[0-9a-f]{4}))*Q)", R"((?s)Q([^Q\\]|\\.)*Q)"},
        {"Q[^Q]+Q", "Q[^Q]*Q?", "Q[^Q]*Q[a-z]*", "Q[a-z ]*Q", R"(Q([^Q\\]|\\.)Q)", "Q[^Q]*Q(?=:)", "Q.*Q",
         R"(Q[^Q\n]*[Q\n])", "Q[^Q]{0,5}Q", "(Q[^Q]*Q ?)+", "(?u)Q[^Q]*Q", "Q[^Qa][^Q]*Q",
         R"(Q([^Q\\]|\\[^Q])*Q)", R"(Q([^Q\\]|\\Q)*Q)", "Q[^Q]*Q:"});
    if (random_->one_in(4)) text.insert(0, random_->pick({"(u8|[uUL])?", "[bx]?", "@?", "[a-z]*", "e"}));
    const auto with_quote = [quote](std::string written) {
      for (char& each : written) each = each == 'Q' ? quote : each;
      return written;
    };
    add(with_quote(text), random_->one_in(16) ? oracle::role::skip : oracle::role::rule);
    if (!is_odd_) return;
    if (random_->one_in(8))
      add(with_quote(random_->pick({"Q.*?Q", R"(Q(\\.|.)*?Q)", R"(Q.*?(?<!\\)Q)"}))).leftmost_first();
    if (random_->one_in(8)) add(with_quote("(?s)QQQ.*QQQ")).shortest();
    if (random_->one_in(8)) add(with_quote(R"(Q[^Q\n]*)"), oracle::role::invalid);
    if (random_->one_in(8)) {
      add(with_quote(random_->pick({"QQ", "QifQ", "Q", R"(\\Q)"})));
      std::swap(grammar_.rules.back(), grammar_.rules.front());
    }
  }

  void add_strings() {
    add_string(random_->pick({'"', '"', '\''}));
    for (const char quote : {'\'', '`'}) {
      if (random_->one_in(3)) add_string(quote);
    }
  }

  void add_operators() {
    for (std::size_t count = random_->below(12); count > 0; --count) {
      add_literal({random_->among(std::string_view("(){}[],;:.+-*/<>=!&#\\"))});
    }
    for (std::size_t count = random_->below(8); count > 0; --count) {
      add_literal(random_->pick(
          {"==", "<=", "<<", "<<=", "->", "--", "++", "...", "..", "::", "/=", "&&", "<=>", "-=", "()"}));
    }
    if (random_->one_in(4)) add(random_->pick({"[(),;]", "[-+*/<>=]+", "[<>=!]=?", R"(\.+)"}));
  }

  /// Under leftmost_first, what would be trailing context is a lookahead, which needs a bound.
  const char* context_or_lookahead(const char* unbounded, const char* bounded) const {
    return grammar_.leftmost_first ? bounded : unbounded;
  }

  void add_long_lookahead() {
    add(random_->pick({R"(\d+\.(?!\.\d))", R"([a-z]+(?!\(\)))", R"(/\*((?!\*/)[^\n])*\*/)", "<(?!<=)",
                       R"((?!if\b)[a-z]+)", R"((?=\d\d)\w+)", R"(\s+(?!\S\S))", R"([a-z]+(?=::)|::)"}))
        .is_ordered = random_->one_in(2);
    std::swap(any_rule(), grammar_.rules.back());
  }

  void add_oddity() {
    add(random_->pick({R"([a-z]+(?=\())", context_or_lookahead(R"([a-z]+(?= *=))", R"([a-z]+(?= {0,3}=))"),
                       "^[a-z]+", "[a-z]+$", R"(\B-)", R"(\A#!.*)", R"(;\z)", "[a-z]+ [a-z]+", "<[a-z]+>",
                       "[a-z]{70}", R"(\( *\))", "a", R"(\n\n)", "[a-z]+ing", R"((?<=\.)[a-z]+)",
                       R"((?<![\w)])-\d+)", R"(\d++\.?+(?!\.))"}));
    std::swap(any_rule(), grammar_.rules.back());
  }

  void add_unicode_oddity() {
    add(random_->pick({R"([0-9]+(?!\p{L}))", R"((?<!\p{L})-\p{Nd}+)", R"((?<=\p{Han})\p{P})",
                       context_or_lookahead(R"(\p{L}+(?=\p{Zs}*\())", R"(\p{L}+(?=\p{Zs}?\())"), "¡[^€]*€",
                       R"(\p{Zs}+)", R"(\p{Lu}++(?<!É))"}));
    std::swap(any_rule(), grammar_.rules.back());
  }

  /// A second mode shares some of the rules, keywords among them, and a third is a nested comment.
  void add_modes() {
    grammar_.max_depth = random_->pick<std::size_t>({64, 3});
    for (oracle::grammar_rule& rule : grammar_.rules) {
      rule.modes = random_->pick<std::vector<int>>({{0, 1}, {0, 1}, {0, 1}, {0}, {1}});
    }
    add_literal("%{").in(0, 1).push(1);
    add_literal("%}").in(0, 1).pop();
    for (std::size_t count = random_->below(3); count > 0; --count) {
      oracle::grammar_rule& rule = any_rule();
      rule.to(random_->below(2));
    }
    if (random_->one_in(2)) add(random_->pick({"[a-z]+", "[^%]+", R"([\w ]+)"})).in(1);
    if (!random_->one_in(2)) return;
    add_mostly_skipped(R"(\(\*)").in_all().push(2);
    add_mostly_skipped(R"(\*\))").in(2).pop();
    add_mostly_skipped("[^(*]+|[(*]").in(2);
  }

  choices* random_;
  bool is_odd_;
  oracle::grammar grammar_;
  int last_kind_ = 0;
  std::size_t longest_keyword_ = 0;
};

}  // namespace

oracle::grammar lexer_shaped_grammar(choices& random) { return language(random).invent(); }

}  // namespace generate
