// Assignments, translated to code for a stack machine. The tokens come from main.cpp.
%require "3.6"
%language "c++"
%define api.value.type {std::string_view}
%define api.location.type {std::size_t}
%define api.token.prefix {token_}
%define parse.error detailed
%define parse.lac full
%locations
%param {scanner& input}

%code requires {
#include <cstddef>
#include <string_view>

struct scanner;

// A location is a byte offset, and a phrase is where its first symbol is.
#define YYLLOC_DEFAULT(result, symbols, count) ((result) = YYRHSLOC(symbols, (count) > 0 ? 1 : 0))
}

%code provides {
int yylex(std::string_view* text, std::size_t* offset, scanner& input);
}

%code {
#include <iostream>
}

%token let "let" print "print" name "name" number "number"
%left '+' '-'
%left '*' '/'
%precedence negation

%%

program:
  %empty
| program statement ';'
;

statement:
  "let" name '=' expression      { std::cout << "store " << $name << '\n'; }
| "print" expression             { std::cout << "print\n"; }
;

expression:
  number                         { std::cout << "push " << $number << '\n'; }
| name                           { std::cout << "load " << $name << '\n'; }
| expression '+' expression      { std::cout << "add\n"; }
| expression '-' expression      { std::cout << "subtract\n"; }
| expression '*' expression      { std::cout << "multiply\n"; }
| expression '/' expression      { std::cout << "divide\n"; }
| '-' expression %prec negation  { std::cout << "negate\n"; }
| '(' expression ')'
;
