/* A rule that could match no text at all does not match at the end of the input. */
%option noyywrap
%x TAIL
%%
"~"            BEGIN(TAIL);
<TAIL>" "      ;
<TAIL>a*/b*    BEGIN(INITIAL);
<TAIL><<EOF>>  { puts("tail"); return 0; }
