// Turns a web server's access log into CSV. A regex takes each line apart, and a binding names its groups.
#include <cstddef>
#include <ctlex/ctlex.hpp>
#include <iostream>
#include <stdexcept>
#include <string>
#include <string_view>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

#include "../common/source.hpp"

namespace {

// The Common Log Format, and anything after it, such as the referrer. The request is whatever the client
// sent, with its quotes escaped.
using log_line = ctlex::regex<R"((?x)
    (?<address> \S+) [ ] \S+ [ ] \S+ [ ]
    \[ (?<time> [^\]]+) \] [ ]
    " (?<request> (?: [^"\\] | \\. )*) " [ ]
    (?<status> \d{3}) [ ]
    (?: (?<size> \d+) | - ) (?: [ ] .*)?
)">;

// A method is a token of RFC 9110. A careless client's path has spaces, so only a version ends it.
using request_line = ctlex::regex<R"(([\w!#$%&'*+.^`|~-]+) (.+?)(?: [A-Z]+/[\d.]+)?)", ctlex::leftmost_first>;

bool starts_plainly(std::string_view text) {
  return ctlex::regex<"[A-Za-z0-9/:*]">::prefix(text).has_value();
}

// A client chooses much of a log's text. A spreadsheet would run a cell such as =1+1 even in quotes, so a
// field that does not start plainly gets an apostrophe, which marks it as text. A spreadsheet that splits at
// `;` ignores these quotes, so the text after a `;` starts a cell. If that text does not start plainly, the
// `;` is written \x3B.
std::string quoted(std::string_view field) {
  const std::string text = examples::printable(field);
  std::string cell = text.empty() || starts_plainly(text) ? "\"" : "\"'";
  for (std::size_t index = 0; index < text.size(); ++index) {
    if (text[index] == ';' && !starts_plainly(std::string_view{text}.substr(index + 1))) {
      cell += "\\x3B";
    } else {
      cell.append(text[index] == '"' ? 2 : 1, text[index]);
    }
  }
  return cell + '"';
}

// What is no request, such as "-" or the start of a TLS handshake, is kept whole as the path.
std::string method_and_path(std::string_view request) {
  const auto found = request_line::capture(request);
  return quoted(found ? found->get<1>() : "") + ',' + quoted(found ? found->get<2>() : request);
}

void print_csv(std::string_view text) {
  std::cout << "address,time,method,path,status,size\r\n";
  std::size_t number = 0;
  std::size_t bad_lines = 0;
  for (const std::string_view line : ctlex::regex<"\n">::split(text)) {
    ++number;
    if (const auto found = log_line::capture(line)) {
      const auto [address, time, request, status, size] = *found;
      std::cout << quoted(address) << ',' << quoted(time) << ',' << method_and_path(request) << ',' << status
                << ',' << size << "\r\n";
    } else if (line.find_first_not_of(" \t") != std::string_view::npos) {
      ++bad_lines;
      std::cerr << "line " << number << " is not in the Common Log Format: " << examples::visible(line)
                << '\n';
    }
  }
  if (bad_lines > 0) throw std::runtime_error("lines left out: " + std::to_string(bad_lines));
}

}  // namespace

int main(int argc, char** argv) {
#ifdef _WIN32
  _setmode(1, _O_BINARY);  // or each line would end in two carriage returns
#endif
  return examples::file_command(argc, argv, "access_log FILE\nPrints a web server's access log as CSV.",
                                print_csv);
}
