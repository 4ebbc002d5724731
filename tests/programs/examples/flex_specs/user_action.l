/* YY_USER_ACTION runs for each match, the default rule's too, and not for the end of the input. */
%option noyywrap stack
%x TEXT
%{
static int at;
#define YY_USER_ACTION printf("%d+%d ", at, (int) yyleng); at += yyleng;
%}
%%
[a-z]+          ;
\"              yy_push_state(TEXT);
<TEXT>[^"]+     ;
<TEXT>\"        yy_pop_state();
"]"             yy_pop_state();
