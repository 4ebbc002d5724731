/* Without rules, a scanner copies its input. */
%option noyywrap
%%
