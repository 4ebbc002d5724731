// ctlex: lexers, regular expressions and assertions on languages, built by the compiler.
//
// The parts that use the heap have their own headers: stream.hpp, io.hpp, parsing.hpp, dynamic.hpp,
// replace.hpp and explain.hpp.
#pragma once

#include "ctlex/assertions.hpp"
#include "ctlex/detail/api/locate.hpp"
#include "ctlex/lexer.hpp"
#include "ctlex/regex.hpp"
#include "ctlex/regex_set.hpp"
#include "ctlex/version.hpp"
