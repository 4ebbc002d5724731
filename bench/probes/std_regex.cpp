// The unit of compile time: a file with one std::regex.
#include <regex>
#include <string>

bool is_name(const std::string& text) {
  static const std::regex name{"[a-z]+[0-9]*"};
  return std::regex_match(text, name);
}
