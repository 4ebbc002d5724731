"""Programs that must not compile, each with its message and a twin that differs only in the fault."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Case:
    """`code` is a function's body. Its `@` becomes `bad` in the case and `good` in the twin."""

    name: str
    code: str
    bad: str
    good: str
    says: tuple[str, ...]  # regular expressions, all to be found in the first error
    header: str = "ctlex.hpp"
    most_bytes_from_gcc: int = 100_000
    remedy: str = ""  # to be found anywhere in a message of a few lines


def quoted(pattern: str) -> str:
    return f'R"~({pattern})~"'


def in_lexer(name: str, bad: str, good: str, offset: int, *says: str) -> Case:
    """A fault in rule 2 of a lexer that is then used, since uses are where cascades come from."""
    code = """using lang = ctlex::lexer<"0", "1", @, "3">;
              for (auto token : lang::tokenize("0")) use(token.kind);
              lang::for_each("0", [](auto token) { use(token.kind); });
              use(lang::cursor{"0"}.next().kind);"""
    return Case(name, code, quoted(bad), quoted(good), (*says, r"rule 2\b", rf"offset {offset}\b"))


def in_regex(name: str, bad: str, good: str, *says: str) -> Case:
    code = 'using pattern = ctlex::regex<@>; use(pattern::matches("0")); use(pattern::search("0"));'
    return Case(name, code, bad, good, says)


def in_grammar(name: str, entries: str, bad: str, good: str, *says: str) -> Case:
    code = f'for (auto token : ctlex::lexer<{entries}>::tokenize("0")) use(token.kind);'
    return Case(name, code, bad, good, says)


def among_fifty_rules(name: str, last: str, member: str, bad: str, good: str, *says: str) -> Case:
    """GCC prints all the rules wherever it names the lexer."""
    rules = ", ".join(f'ctlex::rule({kind}, "word{kind}[a-z]*x")' for kind in range(49))
    code = f'ctlex::lexer<{rules}, ctlex::rule(49, {last})>::cursor in{{"0"}}; use(in.{member}());'
    return Case(name, code, bad, good, says, most_bytes_from_gcc=15_000)


def past_the_compiler(name: str, entries: str, *says: str) -> Case:
    """The twin applies the remedy."""
    bad, good = f"use(ctlex::lexer<{entries}>::table_bytes());", f"use(ctlex::dynamic_lexer{{{entries}}});"
    return Case(name, "@", bad, good,
                ("too large for the compiler", "dynamic_lexer", *says), "dynamic.hpp")


def assertion(name: str, claim: str, bad: str, good: str, *says: str) -> Case:
    return Case(name, f"static_assert(ctlex::{claim});", bad, good, says)


def with_array(name: str, array: str, call: str, header: str = "ctlex.hpp") -> Case:
    return Case(name, f"static constexpr char word{array}; {call};", "word", "ctlex::c_string(word)",
                ("doubtful array", "c_string", "rule 0: ab"), header)


def temporary(name: str, call: str, header: str = "ctlex.hpp") -> Case:
    code = f'const std::string kept = "a"; use(kept); use({call});'
    return Case(f"temporary_in_{name}", code, 'std::string("a")', "kept", ("deleted",), header)


def temporary_without_allocator(name: str, members: str) -> Case:
    code = (f"struct text {{ {members} operator std::string_view() const {{ return bytes; }} }};"
            'const text kept{}; use(kept); use(ctlex::lexer<"a">::tokenize(@));')
    return Case(f"temporary_{name}_string", code, "text{}", "kept", ("may dangle",), "ctlex.hpp")


PATTERNS = [
    in_lexer("unclosed_class", "x[a-z", "x[a-z]", 1, "unclosed class"),
    in_lexer("unclosed_group", "x(ab", "x(ab)", 1, "unclosed group"),
    in_lexer("unopened_group", "ab)", r"ab\)", 2, "unopened group"),
    in_lexer("nothing_to_repeat", "*a", r"\*a", 0, "nothing to repeat"),
    in_lexer("range_out_of_order", "[z-a]", "[a-z]", 1, "out of order"),
    in_lexer("count_out_of_order", "a{3,2}", "a{2,3}", 1, "out of order"),
    in_lexer("unknown_escape", r"ab\q", r"ab\n", 2, "unknown escape"),
    in_lexer("undefined_name", "x{nope}", r"x\{nope}", 1, "undefined name"),
    in_lexer("backreference", r"(a)\1", "(a)a", 3, "backreference"),
    in_lexer("lazy_repeat", "a*?", "a*", 2, "lazy", r"shortest"),
    in_lexer("possessive_repeat", "(ab)*+", "(ab)*", 5, "unsupported"),
    in_lexer("count_without_minimum", "a{,3}", "a{0,3}", 1, "unsupported"),
    in_lexer("atomic_group", "(?>a)", "(?:a)", 0, "unsupported"),
    in_lexer("blank_in_count", "a{2, 3}", "a{2,3}", 1, "blank in a count"),
    in_lexer("posix_class_outside_class", "x[:digit:]", "x[[:digit:]]", 1, "outside a class"),
    in_lexer("lazy_repeat_in_longer_rule", "/.+?/[gim]*", "/[^/]+/[gim]*", 3, "lazy", "negated class"),
    in_lexer("unicode_in_lookahead", r"a(?!\p{Greek})", r"(?u)a(?!\p{Greek})", 1, "one byte", "utf8"),
    in_lexer("lookbehind", "(?<=ab)c", "(?<=b)c", 0, "unsupported"),
    in_lexer("unbounded_lookahead", "a(?!b*c)", "a(?!b{0,20}c)", 1, "unsupported", "255"),
    in_lexer("count_too_large", "a{1001}", "a{11}", 1, "too large"),
    in_lexer("expansion_too_large", "((a{999}){999}){999}", "((a{2}){2}){2}", 9, "too large"),
    in_lexer("non_ascii_in_class", "[é]", "(?u)[é]", 1, r"\(\?u\)"),
    in_regex("nesting_too_deep", quoted("(" * 2000 + "a" + ")" * 2000), '"((((a))))"', "too large"),
    in_regex("lazy_repeat_in_regex", '"a*?"', '"a*?", ctlex::leftmost_first', "ctlex::leftmost_first",
             r"offset 2\b"),
    Case("bad_pattern_in_set", 'using set = ctlex::regex_set<"a", @>; use(set::search("0").size());',
         '"b[c"', '"b[c]"', ("unclosed class", r"rule 1\b")),
    in_regex("unclosed_class_in_regex", '"ab[c"', '"ab[c]"', "unclosed class", r"offset 2\b"),
    assertion("unclosed_group_in_assertion", 'equivalent<"a", @>', '"(a"', '"(a)"', "unclosed group"),
]

EXPLOSION = '"(a|b)*a(a|b){30}"'

GRAMMARS = [
    in_grammar("unreachable_rule", '"0", @', '"[a-z]+", "if"', '"if", "[a-z]+"',
               "unreachable", r"rule 2\b", r"rule 1\b"),
    in_grammar("cycle_of_definitions", '"{d}", ctlex::define("d", "0{e}"), ctlex::define("e", @)',
               '"{d}?"', '"0*"', "cycle", "d -> e -> d"),
    in_grammar("empty_token_without_change", 'ctlex::rule(1, "a*").allow_empty()@', "", ".to(1)",
               r"needs \.to\(\)"),
    with_array("padded_array_in_lexer", '[8] = "ab"', 'use(ctlex::lexer<ctlex::rule(1, @)>::tokenize("0"))'),
    with_array("padded_array_in_regex", '[8] = "ab"', 'use(ctlex::regex<@>::matches("0"))'),
    with_array("padded_array_in_stream", '[8] = "ab"',
               'ctlex::stream<ctlex::lexer<@>>{}.feed("0", [](auto) {})', "stream.hpp"),
    with_array("unterminated_array", "[] = {'a', 'b'}", 'use(ctlex::lexer<@>::cursor{"0"})'),
    in_grammar("mixed_kind_types", 'ctlex::rule(tok::one, "a"), ctlex::rule(@, "b")',
               "other::two", "tok::two", "mixed kind types"),
    in_grammar("enum_and_integer_kinds", 'ctlex::rule(tok::one, "a"), ctlex::rule(@, "b")',
               "2", "tok::two", "mixed kind types"),
    in_grammar("mixed_mode_types", 'ctlex::rule(1, "a").to(tok::two), ctlex::rule(2, "b").in(@)',
               "other::two", "tok::two", "mixed mode types"),
    in_grammar("mode_never_entered", 'ctlex::rule(1, "a")@, ctlex::rule(2, "b").in(tok::two)',
               "", ".to(tok::two)", "unreachable mode", "tok::two", r"\.to\(mode\)"),
    in_grammar("rule_that_only_a_literal_hides", '"end", "end$"@', "", ", ctlex::allow_unreachable",
               "unreachable rule", r"rule 1: end\$", "rule 0: end"),
    among_fifty_rules("bad_pattern_among_fifty", "@", "next", '"[a-z"', '"[a-z]"', "unclosed class",
                      "rule 49"),
    among_fifty_rules("misspelt_member_among_fifty", '"[a-z]"', "@", "nxet", "next", "nxet"),
    past_the_compiler("step_past_the_compiler", f'"b", {quoted("[a]" * 20_000)}, ctlex::max_states(65535)',
                      "single step", r"rule 1\b"),
    past_the_compiler("table_past_the_compiler",
                      quoted("(a{1000}){5}" + "".join(rf"|\x{byte:x}{{2}}" for byte in range(112, 256))),
                      "1048576", "can build"),
    in_regex("positions_past_the_compiler", '"(a{1000}){17}", ctlex::simulate_nfa',
             '"(a?){1000}(b?){60}", ctlex::simulate_nfa', "16384", "dynamic_regex"),
    in_grammar("pattern_that_is_a_view", "@", 'std::string_view("a")', '"a"', "string literal"),
    in_grammar("rule_with_a_pointer", "ctlex::rule(1, @)", '+"a"', '"a"', "string literal"),
    in_grammar("kind_past_32_bits", 'ctlex::rule(1LL << @, "a")', "32", "31", "must fit 32 bits"),
    in_grammar("unescaped_bar", "@(1, \"||\")", "ctlex::rule", "ctlex::literal", "ctlex::literal"),
    in_grammar("unescaped_dot", '@(1, "."), ctlex::rule(2, "x")', "ctlex::rule", "ctlex::literal",
               "any character"),
    in_grammar("bare_string_among_rules", 'ctlex::rule(1, "a"), @',
               '"b"', 'ctlex::rule(2, "b")', "bare string"),
    in_grammar("states_past_own_limit", '"(a|b)*a(a|b){4}", ctlex::max_states(@)',
               "16", "64", "too many states"),
    in_grammar("max_states_too_high_in_lexer", '"0", ctlex::max_states(@)', "65536", "65535",
               "limit too high", r"max_states\(65535\)"),
    Case("max_states_too_high_in_regex", 'use(ctlex::regex<"0", ctlex::max_states(@)>::matches("0"));',
         "1LL << 32", "65535", ("limit too high",)),
    in_regex("state_explosion", EXPLOSION, f"{EXPLOSION}, ctlex::simulate_nfa",
             "too many states", "simulate_nfa"),
]

ASSERTIONS = [
    assertion("expect_equivalent", 'expect_equivalent<"colou?r", @>', '"color"', '"color|colour"', "colour"),
    assertion("expect_subset", 'expect_subset<"if|els[e_]", @>', '"[a-z]+"', '"[a-z_]+"', "els_"),
    assertion("expect_disjoint", 'expect_disjoint<"0x[0-9]", @>', '"[0-9][a-z]7"', '"[a-z]7"', "0x7"),
    assertion("expect_pairwise_disjoint", 'expect_pairwise_disjoint<"/", "/u/[0-9]+", "/a", @>', '"/u/7"',
              '"/u/me"', r"pattern 1: /u/\[0-9\]\+", "pattern 3: /u/7", "both match"),
    assertion("unprintable_text", 'expect_subset<"a[\\001b]z", @>', '"abz"', '"a.z"', r"a\\x01z"),
]

DATE = 'ctlex::regex<"(?<year>[0-9]{4})-([0-9]{2})">'

GROUPS = [
    Case("unknown_group_name", f'use({DATE}::capture("")->get<@>());', '"month"', '"year"',
         ("no such group", "month", "1 year, 2")),
    Case("unknown_group_number", f'use({DATE}::capture("")->get<@>());', "3", "2",
         ("no such group", "1 year, 2")),
    in_regex("group_name_used_twice", '"(?<a>x)(?<a>y)"', '"(?<a>x)(?<b>y)"', "name used twice", "1 a, 2 a"),
    Case("too_many_groups", f'use(ctlex::regex<"{"(a)" * 255}(@b)">::capture(""));', "", "?:",
         ("at most 255 groups",)),
]

TEMPORARIES = [
    temporary("tokenize", 'ctlex::lexer<"a">::tokenize(@)'),
    temporary("cursor", 'ctlex::lexer<"a">::cursor{@}'),
    temporary("prefix", 'ctlex::regex<"a">::prefix(@)'),
    temporary("search", 'ctlex::regex<"a">::search(@)'),
    temporary("find_all", 'ctlex::regex<"a">::find_all(@)'),
    temporary("capture", 'ctlex::regex<"(a)">::capture(@)'),
    temporary("groups", 'ctlex::regex<"(a)">::groups(@, {})'),
    temporary("split", 'ctlex::regex<"a">::split(@)'),
    temporary("dynamic_capture", 'ctlex::dynamic_regex{"(a)"}.capture(@)', "dynamic.hpp"),
    temporary("locator", "ctlex::locator{@}"),
    temporary("dynamic_search", 'ctlex::dynamic_regex{"a"}.search(@)', "dynamic.hpp"),
    Case("temporary_wide_string", 'std::wstring kept; use(ctlex::regex<"a", ctlex::utf8>::search(@));',
         "std::wstring()", "kept", ("deleted",)),
    temporary_without_allocator("inline", "char bytes[4];"),
    temporary_without_allocator("counted", "char bytes[40]; std::size_t size;"),
    temporary_without_allocator("owning", "char* bytes = new char[1](); ~text() { delete[] bytes; }"),
]

READERS = {
    "tokenize": 'use(ctlex::lexer<"a">::tokenize(@))',
    "for_each": 'ctlex::lexer<"a">::for_each(@, [](auto) {})',
    "cursor": 'use(ctlex::lexer<"a">::cursor(@))',
    "search": 'use(ctlex::regex<"a">::search(@))',
}

CONSUMERS = {
    "for_each": ('ctlex::lexer<"a">::for_each("a", @)', "ctlex.hpp"),
    "feed": ('ctlex::stream<ctlex::lexer<"a">>{}.feed("a", @)', "stream.hpp"),
    "dynamic_for_each": ('ctlex::dynamic_lexer{"a"}.for_each("a", @)', "dynamic.hpp"),
}

SLIPS = [
    Case("mode_as_a_string", 'use(ctlex::rule(0, "a").in(@));', '"text"', "1", ("enumerators or integers",)),
    *(Case(f"wide_string_in_{name}", f"std::wstring wide; std::string text; {call};", "wide", "text", (),
           remedy="convert a wide string to UTF-8") for name, call in READERS.items()),
    Case("wide_literal", f"{READERS['tokenize']};", 'u"a"', 'u8"a"', (), remedy="to UTF-8"),
    *(Case(f"iterators_in_{name}", f"std::string text; {call};", "text.begin(), text.end()",
           "std::string_view(text.begin(), text.end())", (), remedy="wrap iterators in a std::string_view")
      for name, call in READERS.items()),
    *(Case(f"wrong_function_in_{name}", f"{call};", "[](int, std::string_view) {}", "[](auto) {}",
           ("must take one token",), header, remedy="[](auto token)")
      for name, (call, header) in CONSUMERS.items()),
    *(Case(f"replace_with_{name}", 'use(ctlex::replace<ctlex::regex<"a">>("a", @));', bad, good, (says,),
           "replace.hpp")
      for name, bad, good, says in [
          ("wide_format", 'u"b"', '"b"', "a format of the text.*s width"),
          ("wrong_function", '[](int) { return "b"; }', '[](auto) { return "b"; }', "takes the groups"),
          ("no_text", "[](auto) { return 1; }", '[](auto) { return "1"; }', "must return a string")]),
]

CHARACTERS = [
    *(Case(f"wide_text_without_utf8_in_{name}", f"{call};", "ctlex::ignore_case", "ctlex::utf8", (),
           remedy="ctlex::utf8")
      for name, call in {"tokenize": 'use(ctlex::lexer<"a", @>::tokenize(u"a"))',
                         "search": 'use(ctlex::regex<"a", @>::search(L"a"))'}.items()),
    Case("wide_cursor_without_utf8", 'use(ctlex::lexer<"a", @>::basic_cursor<char16_t>{u"a"});',
         "ctlex::compact", "ctlex::utf8", ("needs ctlex::utf8",)),
    Case("wide_text_with_raw_bytes", 'use(ctlex::lexer<ctlex::utf8, @>::tokenize(u"a"));',
         '"(?-u:.)"', '"."', ("raw bytes",)),
    in_grammar("unfolded_letter", '"x", @', '"(?i)é"', '"(?i)é", ctlex::utf8',
               "only in ASCII", "utf8", "rule 1"),
    Case("unfolded_letter_in_definition",
         'use(ctlex::regex<"{e}", ctlex::define("e", @), ctlex::ignore_case>::matches("a"));',
         '"é€"', '"(?-i:é)€"', ("only in ASCII",)),
    Case("empty_match_in_a_character", r'use(ctlex::regex<R"(\p{Lu}*)", @>::find_all("a"));',
         "ctlex::compact", "ctlex::utf8", ("inside a character", "utf8")),
]

CASES = PATTERNS + GRAMMARS + ASSERTIONS + GROUPS + TEMPORARIES + SLIPS + CHARACTERS
