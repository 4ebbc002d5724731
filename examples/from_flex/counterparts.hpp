// What to do about each name and option of flex's manual that is not carried over.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>

#include "c_tokens.hpp"

namespace from_flex {

struct counterpart {
  std::string_view names;  ///< With a space between each two.
  std::string_view advice;
};

/// Nothing if the table lacks the name.
inline std::string_view advice_in(std::span<const counterpart> table, std::string_view name) {
  const auto found = std::find_if(table.begin(), table.end(),
                                  [&](const counterpart& each) { return has_word(each.names, name); });
  return found == table.end() ? "" : found->advice;
}

// clang-format off

/// Each use of these needs work of its own.
inline constexpr counterpart for_each_use[] = {
    {"BEGIN yybegin", "no rule does this one; call the cursor's set_mode()"},
    {"yy_push_state", "no rule does this one; call this header's push_mode(in, mode)"},
    {"yy_pop_state", "no rule does this one; call this header's pop_mode(in)"},
    {"yy_top_state", "call this header's top_mode(in)"},
    {"YY_START YYSTATE yystart", "the cursor's mode(), which is the one after the rule's own change"},
    {"REJECT yyreject", "use .except(), or trailing context"},
    {"yymore", "keep the first piece's offset, and take the text from there; no rule is skipped"},
    {"yyless", "call the cursor's seek(token.offset + n), and shorten token.text"},
    {"unput yyunput", "seek() back, or use a second cursor on the new text"},
    {"input yyinput", "use the cursor's rest() and seek()"},
    {"yy_set_bol yysetbol YY_AT_BOL yy_at_bol yyatbol", "^ looks at the byte before the token; use a mode instead"},
    {"yyleng", "to change it, shorten token.text"},
    {"yytext", "the input is read-only; change a std::string copy of token.text"},
    {"yy_switch_to_buffer yypush_buffer_state yypop_buffer_state yy_scan_string yy_scan_bytes yy_scan_buffer "
     "yyrestart YY_NEW_FILE switch_streams",
     "use one cursor for each input; a new one starts in INITIAL, with nothing pushed"},
    {"YY_FLUSH_BUFFER yy_flush_buffer", "a cursor has no buffer; seek() past the text to be dropped"},
};

/// These are listed once.
inline constexpr counterpart for_first_use[] = {
    {"ECHO yyecho", "call this header's echo(token), as the default rule does; if you define your own, put its code there"},
    {"yyterminate", "return 0, as scan() does at the end of the input; if you define your own, put its code in both places"},
    {"YY_FATAL_ERROR yypanic LexerError YY_EXIT_FAILURE", "this header's fatal_error() stops the scanner; call it, or change it"},
    {"YY_BREAK", "write break, unless you define it as something else"},
    {"YY_USER_INIT", "run its code where you make the cursor"},
    {"YY_DECL", "give scan() its parameters and its result"},
    {"yylex", "call scan() with a cursor"},
    {"yywrap", "scan() does not call it; at the end of the input, go on with a cursor on the next one"},
    {"YY_INPUT yyread LexerInput", "read the whole input first, or use a ctlex::stream"},
    {"yyin yyget_in yyset_in", "read the whole input first, as ctlex::read_file does, and make a cursor on it"},
    {"yyout yyget_out yyset_out LexerOutput", "this header's echo() writes to stdout; change it there"},
    {"yy_set_interactive", "a cursor needs the whole input; use a ctlex::stream, or a cursor for each line"},
    {"yylineno yyget_lineno yyset_lineno lineno yycolumn yyget_column yyset_column",
     "use ctlex::locate, or a ctlex::locator"},
    {"yyget_text YYText", "token.text, which has no NUL after it"},
    {"yyget_leng YYLeng", "token.text.size()"},
    {"yyextra yyget_extra yyset_extra YY_EXTRA_TYPE", "give scan() a reference to your data"},
    {"yyget_lval yyset_lval yyget_lloc yyset_lloc", "give scan() the parser's pointers as parameters"},
    {"yyscan_t yyguts_t yylex_init yylex_init_extra yylex_destroy yyFlexLexer FlexLexer",
     "a lexer::cursor is all the scanner's state, and needs no clean-up"},
    {"YY_BUFFER_STATE yy_buffer_state YY_CURRENT_BUFFER yy_create_buffer yy_new_buffer yy_delete_buffer "
     "yy_init_buffer yy_load_buffer_state", "a text and a cursor on it take a buffer's place"},
    {"yyalloc yyrealloc yyfree yytables_fload yytables_destroy YY_BUF_SIZE YY_READ_BUF_SIZE YYLMAX "
     "YY_START_STACK_INCR", "the lexer has no buffer, and allocates and loads nothing; leave it out"},
    {"yy_act YY_NUM_RULES", "token.kind names the rule, but not by flex's number, and a skipped rule has no kind"},
    {"yy_flex_debug yyget_debug yyset_debug set_debug", "there is no trace; print each token in scan()"},
    {"FLEX_SCANNER FLEX_BETA FLEX_DEBUG YY_FLEX_MAJOR_VERSION YY_FLEX_MINOR_VERSION YY_FLEX_SUBMINOR_VERSION "
     "YY_FLEX_LEX_COMPAT", "only flex defines it; keep the code that you need, without the test"},
    {"YY_RULE_SETUP", "scan() has no such step; define YY_USER_ACTION instead, and convert again"},
    {"YY_NULL", "write 0"},
};

/// The macros that flex runs around each action, where the file defines them.
inline constexpr counterpart for_hooks[] = {
    {"YY_USER_ACTION pre-action", "run it where scan() names it, with continue for a break that skips the action; no rule is skipped"},
    {"YY_BREAK post-action", "run it where scan() names it; no rule is skipped"},
};

/// Options, where they are switched on.
inline constexpr counterpart for_options[] = {
    {"yylineno", "use ctlex::locate, or a ctlex::locator"},
    {"lex-compat posix-compat posix", "patterns are read as flex reads them without it; check each count and definition"},
    {"main", "write a main() that reads the standard input, makes a cursor on it and calls scan()"},
    {"reentrant", "pass the cursor wherever yyscanner was passed"},
    {"extra-type", "give scan() a reference to your data"},
    {"bison-bridge", "give scan() the parameter YYSTYPE* yylval"},
    {"bison-locations", "give scan() the parameters YYSTYPE* yylval and YYLTYPE* yylloc"},
    {"c++ yyclass", "keep a cursor in your class, and make scan() a member"},
    {"prefix", "the header has a namespace instead; write the functions that other files call, and let them use scan()"},
    {"header header-file", "include this header instead"},
    {"interactive always-interactive", "a cursor needs the whole input; use a ctlex::stream, or a cursor for each line"},
    {"debug", "there is no trace; print each token in scan()"},
    {"tables-file tables-verify", "the tables are compiled in; load none"},
    {"yydecl", "give scan() its parameters and its result"},
    {"yyterminate", "put its code for each yyterminate(), and for scan()'s return at the end of the input"},
    {"user-init", "run its code where you make the cursor"},
};

/// Options that are carried over, or that only tune flex's tables, its reports or the functions that it writes.
inline constexpr std::string_view settled_options =
    "caseless caseful case-insensitive case-sensitive default stack yywrap 7bit 8bit align ansi-definitions "
    "ansi-prototypes array pointer backup batch never-interactive bufsize ecs meta-ecs fast full read input unput "
    "line outfile perf-report reject rewrite emit stdinit stdout trace unistd verbose warn";

// clang-format on

}  // namespace from_flex
