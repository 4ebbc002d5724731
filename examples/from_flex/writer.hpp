// Writes the header: the modes, the kinds, the lexer, and the functions.
#pragma once

#include <cstddef>
#include <ctlex/ctlex.hpp>
#include <filesystem>
#include <ostream>
#include <set>
#include <string>

#include "cpp_text.hpp"
#include "names.hpp"
#include "scan_writer.hpp"
#include "spec.hpp"
#include "support_code.hpp"
#include "translation.hpp"

namespace from_flex {

class writer {
 public:
  writer(const spec& source, const translation& translated, std::ostream& out)
      : spec_(source), translated_(translated), out_(out), places_(source.text), names_(source, translated) {}

  void write(const std::string& path) {
    const std::string file = std::filesystem::path(path).filename().string();
    out_ << comment("The rules of " + file +
                    ", for ctlex. Each action is a comment in scan(), to be finished.");
    if (!translated_.remarks.empty()) out_ << "//\n// Not carried over:\n";
    for (const remark& each : translated_.remarks)
      out_ << comment("  line " + std::to_string(places_.locate(each.offset).line) + ": " + each.text);
    out_ << "#pragma once\n\n#include <cstddef>\n#include <cstdio>\n#include <cstdlib>\n"
         << "#include <ctlex/parsing.hpp>\n#include <string_view>\n\nnamespace " << namespace_for(file)
         << " {\n\n";
    write_enums();
    write_lexer();
    out_ << support_code::basics << (translated_.uses_stack ? support_code::stack : "");
    scan_writer(spec_, translated_, names_, out_).write();
    out_ << "\n}  // namespace " << namespace_for(file) << '\n';
  }

 private:
  void write_enums() {
    if (translated_.has_modes) {
      out_ << "enum class mode {\n";
      for (const std::string& name : names_.modes) out_ << "  " << name << ",\n";
      out_ << "};\n\n";
    }
    out_ << "// A rule is called after its line. One that is skipped has no kind.\n"
         << "enum class kind {\n  end,\n  error,\n";
    for (std::size_t index = 0; index < names_.kinds.size(); ++index) {
      if (translated_.rules[index].has_kind()) out_ << "  " << names_.kinds[index] << ",\n";
    }
    out_ << "};\n\n";
  }

  void write_lexer() {
    out_ << "using lexer = ctlex::lexer<\n    ctlex::lex_syntax,\n";
    if (spec_.ignores_case) out_ << "    ctlex::ignore_case,\n";
    out_ << "    ctlex::allow_unreachable,  // flex only warns of a rule that never wins, and actions may "
            "enter modes\n"
         << "    ctlex::max_states(65535),\n";
    if (translated_.uses_stack)
      out_ << "    ctlex::max_depth(" << deepest_nesting
           << "),  // the most there can be; past it, scan() stops with a message\n";
    for (const definition& each : spec_.definitions)
      out_ << "    ctlex::define(\"" << each.name << "\", " << string_literal(each.pattern) << "),\n";
    bool is_first = true;
    for (std::size_t index = 0; index < names_.kinds.size(); ++index) {
      const translated_rule& each = translated_.rules[index];
      if (each.source->is_end_of_file) continue;
      out_ << (each.is_skipped ? "    ctlex::skip(" : "    ctlex::rule(kind::" + names_.kinds[index] + ", ")
           << string_literal(each.pattern) << ')' << modes_of(each, is_first)
           << (each.change ? names_.modifier_for(*each.change) : "") << ",\n";
      is_first = false;
    }
    out_ << "    ctlex::on_error(kind::error),\n    ctlex::on_end(kind::end)>;\n\n";
  }

  /// The first rule names its modes in any case, which gives the lexer their type.
  [[nodiscard]] std::string modes_of(const translated_rule& each, bool is_first) const {
    if (!translated_.has_modes || (!is_first && each.modes == std::set<std::size_t>{0})) return "";
    if (!is_first && each.modes.size() == names_.modes.size()) return ".in_all()";
    constexpr std::size_t modes_in_a_line = 4;
    std::string listed;
    std::size_t count = 0;
    for (const std::size_t mode : each.modes) {
      if (count > 0) listed += count % modes_in_a_line == 0 ? ",\n            " : ", ";
      listed.append("mode::").append(names_.modes[mode]);
      ++count;
    }
    return ".in(" + listed + ')';
  }

  const spec& spec_;
  const translation& translated_;
  std::ostream& out_;
  ctlex::locator places_;
  names names_;
};

}  // namespace from_flex
