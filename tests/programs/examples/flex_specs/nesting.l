/* Rules push and pop through macros, and actions do so by hand. */
%option noyywrap stack
%x REMARK in-quote COMMENT
%{
#define OPEN(condition) yy_push_state(condition)
#define CLOSE() do { yy_pop_state(); } while (0)
%}
%%
"["               OPEN(INITIAL);
"]"               CLOSE();
"("               if (yyleng > 0) yy_push_state(INITIAL);
")"               if (yyleng > 0) yy_pop_state();
";"               OPEN(REMARK);
[a-z]+            { printf("word %s\n", yytext); return 1; }
[ \n]             ;
<REMARK>.         ;
<REMARK>\n        CLOSE();
<*>"{"            OPEN(COMMENT);
"<<"              OPEN(in-quote);
<in-quote>">>"    { CLOSE(); return 2; }
<in-quote>.|\n    ECHO;
<in-quote><<EOF>> { puts("open quote"); yyterminate(); }
<COMMENT>"}"      CLOSE();
<COMMENT>"?"      printf("in %d\n", (int) yy_top_state());
<COMMENT>.|\n     ;
<COMMENT><<EOF>>  { puts("open comment"); yy_pop_state(); }
<INITIAL><<EOF>>  { puts("end"); return 0; }
