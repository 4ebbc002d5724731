// Facts about a project's patterns, kept beside them as tests that the compiler runs. Each holds for every
// text, not for a list of samples. Break a pattern, and the error shows the shortest text that proves it.
#include <ctlex/ctlex.hpp>
#include <iostream>

namespace {

// A number as it was first written, case by case, and as it was rewritten to be read.
constexpr char old_number[] = R"(\d+|\d+\.\d*|\.\d+|\d+[eE][+-]?\d+|\d+\.\d*[eE][+-]?\d+|\.\d+[eE][+-]?\d+)";
constexpr char number[] = R"((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?)";
constexpr char name[] = R"([A-Za-z_]\w*)";
constexpr char keyword[] = "if|else|while|return";

// The rewrite changed nothing.
static_assert(ctlex::expect_equivalent<old_number, number>);

// Keywords are names, so a scanner may match a name first and look it up afterwards.
static_assert(ctlex::expect_subset<keyword, name> && ctlex::is_finite<keyword>);

// No text is both, so the order of these two rules does not matter.
static_assert(ctlex::expect_disjoint<number, name>);

// A syntax highlighter must give every byte of any file a colour.
static_assert(ctlex::is_total<ctlex::lexer<keyword, name, number, R"(\W)">>);

// A tempting simplification, and the reason not to make it.
constexpr char too_simple[] = R"((\d+|\d*\.\d*)([eE][+-]?\d+)?)";
static_assert(*ctlex::counterexample<number, too_simple> == ".");

}  // namespace

int main() { std::cout << "Every assertion held when this program was compiled.\n"; }
