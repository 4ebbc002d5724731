/* YY_USER_ACTION sees the mode from before the action. A byte that no rule matches stops the scanner. */
%option noyywrap nodefault
%x TEXT
%{
#define YY_USER_ACTION printf("%d ", (int) YY_START);
%}
%%
[a-z]          ;
\"             BEGIN(TEXT);
<TEXT>[^"!]    ;
<TEXT>\"       BEGIN(INITIAL);
<TEXT><<EOF>>  |
<TEXT>!        { BEGIN(INITIAL); puts("cut"); }
