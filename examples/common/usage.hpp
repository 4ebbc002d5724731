// The answer to --help, and to arguments that make no sense.
#pragma once

#include <iostream>
#include <string_view>

namespace examples {

/// Prints how to call the program, to the standard output if that was asked for, and returns the exit status.
inline int usage(int argc, char** argv, std::string_view text) {
  const bool asked =
      argc == 2 && (argv[1] == std::string_view{"--help"} || argv[1] == std::string_view{"-h"});
  (asked ? std::cout : std::cerr) << "usage: " << text << '\n';
  return asked ? 0 : 2;
}

}  // namespace examples
