#include <utility>

#include "generate/patterns.hpp"

namespace generate {

std::vector<std::string> all_texts(std::string_view alphabet, std::size_t longest) {
  std::vector<std::string> texts{""};
  for (std::size_t i = 0; i < texts.size() && texts[i].size() < longest; ++i) {
    for (const char letter : alphabet) texts.push_back(texts[i] + letter);
  }
  return texts;
}

std::vector<std::string> all_patterns(const std::vector<std::string>& atoms, std::size_t size,
                                      const std::vector<std::string>& repeats) {
  std::vector<std::vector<std::string>> of_size{{}, atoms};
  std::vector<std::string> all = atoms;
  for (std::size_t total = 2; total <= size; ++total) {
    std::vector<std::string> made;
    for (const std::string& operand : of_size[total - 1]) {
      for (const std::string& repeat : repeats)
        made.push_back(std::string("(").append(operand).append(")").append(repeat));
    }
    for (std::size_t left_size = 1; left_size + 1 < total; ++left_size) {
      for (const std::string& left : of_size[left_size]) {
        for (const std::string& right : of_size[total - 1 - left_size]) {
          made.push_back(left + right);
          made.push_back(std::string("(").append(left).append("|").append(right).append(")"));
        }
      }
    }
    all.insert(all.end(), made.begin(), made.end());
    of_size.push_back(std::move(made));
  }
  return all;
}

std::string word_list(choices& random, oracle::flags flags) {
  std::vector<std::string> letters{"a", "b", "A", "k", R"(\.)"};
  if (random.one_in(2) && (flags.unicode || !flags.ignore_case))
    letters.insert(letters.end(), {"é", "É", "\u212A", "世"});
  const std::size_t shortest = random.between(1, 8);
  const std::size_t longest = shortest + random.between(shortest == 1 ? 1 : 0, 5);
  const std::string start = random.one_in(4) ? "bab" + random.among(letters) : "";
  const std::string ending = random.one_in(4) ? random.among(letters) + "kAk" : "";
  std::string list;
  while (list.size() < 2100) {
    if (!list.empty()) list += '|';
    list += start;
    for (std::size_t left = random.between(shortest, longest); left > 0; --left)
      list += random.among(letters);
    list += ending;
  }
  return list;
}

}  // namespace generate
