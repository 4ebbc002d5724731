// A store that speaks a line protocol with payloads, read by a stream as the bytes arrive.
//
//   set KEY LENGTH   with that many bytes on the next line. The answer is STORED.
//   get KEY          The answer is VALUE and the bytes, or MISSING.
//
// No pattern can say "as many bytes as that number", so the function that is given the tokens tells the
// stream to take them. After a mistake it changes to a mode that skips the rest of the line.
#include <cerrno>
#include <cstddef>
#include <ctlex/parsing.hpp>
#include <ctlex/stream.hpp>
#include <exception>
#include <fstream>
#include <iostream>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>

#include "../common/character.hpp"
#include "../common/printable.hpp"
#include "../common/usage.hpp"

namespace {

enum class kind { word, line_break, payload };
enum class mode { command, after_payload, recovery };

// clang-format off
using lexer = ctlex::lexer<
    ctlex::skip(" +"),
    ctlex::rule(kind::word, "[!-~]+"),
    ctlex::invalid(R"([\xC2-\xF4][\x80-\xBF]{1,3})").label("no rule matches"),  // a whole character, to be shown
    ctlex::rule(kind::line_break, R"(\r?\n)").in(mode::command, mode::after_payload).to(mode::command),
    ctlex::skip(R"([^\n]{1,256})").in(mode::recovery),  // in pieces, so that a long line is not kept
    ctlex::skip("\n").in(mode::recovery).to(mode::command)>;
// clang-format on

using set_command = ctlex::regex<R"(set (\S+) (\d+))">;
using get_command = ctlex::regex<R"(get (\S+))">;

class session {
 public:
  void feed(std::string_view bytes) {
    in_.feed(bytes, [this](auto token) { read(token); });
  }

  /// Returns whether all the commands were good.
  bool finish() {
    in_.finish([this](auto token) { read(token); });
    if (!line_.empty() || has_payload_) refuse("the input ends inside a command");
    return is_good_;
  }

 private:
  static constexpr std::size_t longest_payload = std::size_t{1} << 20;
  static constexpr std::size_t longest_line = 1024;

  // A token's text lives only for the call, so what is needed later is copied.
  void read(lexer::token_type token) {
    if (token.kind == kind::line_break) return end_line();
    if (has_payload_) return skip_line("the payload is longer than its length");
    if (token.is_error()) return skip_line(examples::with_character(lexer::error_reason(token), token.text));
    if (token.kind == kind::payload) {
      payload_ = token.text;
      has_payload_ = true;
      in_.set_mode(mode::after_payload);
    } else if (line_.size() + token.text.size() >= longest_line) {
      skip_line("a command has at most 1,024 bytes");
    } else {
      line_.append(line_.empty() ? "" : " ").append(token.text);
    }
  }

  void end_line() {
    if (has_payload_) {
      values_[key_] = payload_;
      std::cout << "STORED\n";
    } else if (const auto set = set_command::capture(line_)) {
      const auto length = ctlex::to_number<std::size_t>(set->get<2>());
      // Its bytes are on their way, and must not be read as commands.
      if (!length || *length > longest_payload)
        throw std::length_error("a payload has at most 1,048,576 bytes");
      key_ = set->get<1>();
      in_.take(*length, kind::payload);
    } else if (const auto get = get_command::capture(line_)) {
      const auto found = values_.find(std::string(get->get<1>()));
      std::cout << (found == values_.end() ? "MISSING" : "VALUE " + examples::printable(found->second))
                << '\n';
    } else if (!line_.empty()) {
      refuse("expected 'set KEY LENGTH' or 'get KEY'");
    }
    forget_command();
  }

  void skip_line(std::string_view why) {
    refuse(why);
    forget_command();
    in_.set_mode(mode::recovery);
  }

  void refuse(std::string_view why) {
    std::cout << "ERROR " << why << '\n';
    is_good_ = false;
  }

  void forget_command() {
    line_.clear();
    has_payload_ = false;
  }

  ctlex::stream<lexer> in_{longest_payload};
  std::string line_;  // its words so far, with one space between them
  std::string key_;
  std::string payload_;
  bool has_payload_ = false;
  bool is_good_ = true;
  std::map<std::string, std::string> values_;
};

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2 || argv[1][0] == '-')
    return examples::usage(argc, argv,
                           "key_store FILE\nAnswers each set and get command as soon as it is whole.");
  std::ifstream file(argv[1], std::ios::binary);
  session client;
  // Waits for one byte, and then takes only those that have arrived with it.
  for (char bytes[4096]; file.get(bytes[0]); std::cout.flush())
    client.feed({bytes, 1 + static_cast<std::size_t>(file.readsome(bytes + 1, sizeof bytes - 1))});
  if (!file.eof())
    throw std::system_error(errno, std::generic_category(), "cannot read '" + std::string(argv[1]) + "'");
  const bool is_good = client.finish();
  if (!std::cout.flush()) throw std::runtime_error("cannot write the output");
  return is_good ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "error: " << examples::printable(error.what()) << '\n';
  return 1;
}
