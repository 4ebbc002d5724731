/* YY_BREAK runs after each action that neither returns nor breaks, the default rule's too. */
%option noyywrap
%{
static int column;
#define YY_BREAK column += yyleng; break;
%}
%%
[a-z]+  printf("%s %d\n", yytext, column);
" "     ;
"!"     return 1;
"?"     break;
[0-9]+  |
