/* The only rule is for the end, and it never returns. */
%option noyywrap
%%
<<EOF>> ;
