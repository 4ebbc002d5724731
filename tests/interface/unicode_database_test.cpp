// The Unicode tables against the files of the Unicode Character Database in the folder
// CTLEX_UNICODE_DATABASE. It shares no code with the tables' generator, and states each set as a rule about
// one code point.
#include <algorithm>
#include <fstream>
#include <functional>
#include <iterator>
#include <map>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "ctlex/detail/parsing/display_data.hpp"
#include "ctlex/detail/syntax/unicode.hpp"
#include "support/catch.hpp"

#ifdef CTLEX_UNICODE_DATABASE
namespace ctlex::test::unicode_database {

using record = std::vector<std::string>;
using spans = std::map<int, int>;  // the first code point of each range, and its last
using spans_by_value = std::map<std::string, spans>;

constexpr int last_code_point = 0x10FFFF;

std::vector<record> read_records(const std::string& name) {
  std::ifstream file(CTLEX_UNICODE_DATABASE "/" + name + ".txt");
  std::vector<record> records;
  for (std::string line; std::getline(file, line);) {
    std::istringstream content(line.substr(0, line.find('#')));
    record fields;
    for (std::string field; std::getline(content >> std::ws, field, ';');)
      fields.push_back(field.substr(0, field.find_last_not_of(' ') + 1));
    if (!fields.empty()) records.push_back(fields);
  }
  INFO(name);
  REQUIRE_FALSE(records.empty());
  return records;
}

int from_hex(const std::string& digits) { return std::stoi(digits, nullptr, 16); }

/// A record with several values, as in ScriptExtensions.txt, counts for each. Under "" are all records.
spans_by_value read_spans(const std::string& name) {
  spans_by_value found;
  for (const record& fields : read_records(name)) {
    const int first = from_hex(fields[0]);
    const int last = from_hex(fields[0].substr(fields[0].rfind('.') + 1));
    std::istringstream values(fields[1]);
    for (std::string value; values >> value;) found[value][first] = last;
    found[""][first] = last;
  }
  return found;
}

spans_by_value read_binary_properties() {
  spans_by_value found;
  for (const char* name :
       {"PropList", "DerivedCoreProperties", "emoji/emoji-data", "extracted/DerivedBinaryProperties"})
    found.merge(read_spans(name));
  found.erase("");
  return found;
}

/// The general categories, with the groups that their first letters name, and the binary properties.
const spans_by_value& categories_and_binary_properties() {
  static const spans_by_value all = [] {
    spans_by_value found = read_binary_properties();
    for (const auto& [name, members] : read_spans("extracted/DerivedGeneralCategory")) {
      if (name.empty()) continue;
      found[name] = members;
      found[name.substr(0, 1)].insert(members.begin(), members.end());
      if (name == "Lu" || name == "Ll" || name == "Lt") found["LC"].insert(members.begin(), members.end());
    }
    return found;
  }();
  return all;
}

const spans& listed(const std::string& name) { return categories_and_binary_properties().at(name); }

/// For each value of a property: its short name, its long name and any others.
std::vector<record> names_of_values(const std::string& property) {
  std::vector<record> found;
  for (const record& fields : read_records("PropertyValueAliases")) {
    if (fields[0] == property) found.emplace_back(fields.begin() + 1, fields.end());
  }
  return found;
}

bool holds(const spans& members, int code_point) {
  const auto after = members.upper_bound(code_point);
  return after != members.begin() && code_point <= std::prev(after)->second;
}

bool any_holds(const std::vector<spans>& sets, int code_point) {
  return std::any_of(sets.begin(), sets.end(), [&](const spans& each) { return holds(each, code_point); });
}

/// The first code point on which the table and the rule disagree, or -1. The rule may depend only on
/// `ingredients`, so that nothing changes between the ends of ranges, and only those need be tried.
int first_difference(const spans& table, std::vector<spans> ingredients,
                     const std::function<bool(int)>& rule) {
  ingredients.push_back(table);
  std::set<int> edges{0};
  for (const spans& each : ingredients) {
    for (const auto& [first, last] : each) edges.insert({first, std::min(last + 1, last_code_point)});
  }
  for (const int edge : edges) {
    if (holds(table, edge) != rule(edge)) return edge;
  }
  return -1;
}

int difference_from_union(const spans& table, const std::vector<spans>& parts) {
  return first_difference(table, parts, [&](int each) { return any_holds(parts, each); });
}

int difference_from_complement(const spans& table, const std::vector<spans>& parts) {
  return first_difference(table, parts, [&](int each) { return !any_holds(parts, each); });
}

spans spans_of(const detail::char_set& members) {
  spans found;
  for (const detail::char_range& each : members.ranges) found[each.first] = each.last;
  return found;
}

spans property_table(const std::string& name) {
  const int number = detail::find_property(name).number;
  INFO(name);
  REQUIRE(number >= 0);
  return spans_of(detail::members_of_property(number));
}

spans posix_table(const std::string& name) {
  for (const detail::posix_property& each : detail::posix_properties) {
    if (name == each.name) return spans_of(detail::members_of_property(each.number));
  }
  return {};
}

template <std::size_t Size>
spans display_table(const int (&edges)[Size]) {
  spans found;
  for (std::size_t at = 0; at < Size; at += 2) found[edges[at]] = edges[at + 1] - 1;
  return found;
}

TEST_CASE("the database: general categories, by every name") {
  for (const record& names : names_of_values("gc")) {
    for (const std::string& name : names) {
      INFO(name);
      CHECK(difference_from_union(property_table("gc=" + name), {listed(names[0])}) == -1);
    }
  }
  CHECK(difference_from_complement(property_table("Assigned"), {listed("Cn")}) == -1);
}

TEST_CASE("the database: binary properties, by every name") {
  const spans_by_value binary = read_binary_properties();
  std::size_t named = 0;
  for (const record& names : read_records("PropertyAliases")) {
    if (!binary.contains(names[1])) continue;
    ++named;
    if (names[1].starts_with("Other_")) continue;
    for (const std::string& name : names) {
      INFO(name);
      CHECK(difference_from_union(property_table(name), {binary.at(names[1])}) == -1);
    }
  }
  CHECK(named == binary.size() - binary.count("InCB"));  // which has more than two values
}

TEST_CASE("the database: scripts and their extensions, by every name") {
  const spans_by_value scripts = read_spans("Scripts");
  spans_by_value shared = read_spans("ScriptExtensions");
  std::size_t named = 0;
  for (const record& names : names_of_values("sc")) {
    if (!scripts.contains(names[1])) continue;
    ++named;
    const spans& own = scripts.at(names[1]);
    const spans& borrowed = shared[names[0]];
    const spans& exceptions = shared[""];
    const auto is_used = [&](int each) { return holds(holds(exceptions, each) ? borrowed : own, each); };
    for (const std::string& name : names) {
      INFO(name);
      CHECK(difference_from_union(property_table("sc=" + name), {own}) == -1);
      CHECK(first_difference(property_table("scx=" + name), {own, borrowed, exceptions}, is_used) == -1);
    }
  }
  CHECK(named == scripts.size() - scripts.count(""));
  CHECK(difference_from_complement(property_table("sc=Unknown"), {scripts.at("")}) == -1);
}

TEST_CASE("the database: POSIX classes, as in UTS #18 annex C") {
  const std::map<std::string, std::vector<spans>> unions{
      {"alnum", {listed("Alphabetic"), listed("Nd")}},
      {"alpha", {listed("Alphabetic")}},
      {"ascii", {spans{{0, 0x7F}}}},
      {"blank", {listed("Zs"), spans{{'\t', '\t'}}}},
      {"cntrl", {listed("Cc")}},
      {"digit", {listed("Nd")}},
      {"lower", {listed("Lowercase")}},
      {"punct", {listed("P")}},
      {"space", {listed("White_Space")}},
      {"upper", {listed("Uppercase")}},
      {"word", {listed("Alphabetic"), listed("M"), listed("Nd"), listed("Pc"), listed("Join_Control")}},
      {"xdigit", {listed("Nd"), listed("Hex_Digit")}}};
  for (const auto& each : unions) {
    INFO(each.first);
    CHECK(difference_from_union(posix_table(each.first), each.second) == -1);
  }
  CHECK(difference_from_complement(posix_table("graph"),
                                   {listed("White_Space"), listed("Cc"), listed("Cs"), listed("Cn")}) == -1);
  // Of the white space, print has Zs. The rest is Cc, Zl and Zp.
  CHECK(difference_from_complement(posix_table("print"), {listed("Zl"), listed("Zp"), listed("Cc"),
                                                          listed("Cs"), listed("Cn")}) == -1);
}

TEST_CASE("the database: simple case folding") {
  std::map<int, spans> orbits;  // by the letter that they fold to
  for (const record& fields : read_records("CaseFolding")) {
    if (fields[1] != "C" && fields[1] != "S") continue;
    for (const int letter : {from_hex(fields[0]), from_hex(fields[2])})
      orbits[from_hex(fields[2])][letter] = letter;
  }
  spans cased;
  for (const auto& [target, orbit] : orbits) {
    cased.insert(orbit.begin(), orbit.end());
    for (const auto& letter : orbit) {
      detail::char_set folded;
      folded.add(letter.first, letter.first);
      detail::fold_unicode(folded);
      if (difference_from_union(spans_of(folded), {orbit}) != -1) FAIL("code point " << letter.first);
    }
  }
  spans with_runs;
  for (const detail::case_run& run : detail::case_runs) with_runs[run.first] = run.last;
  CHECK(difference_from_union(with_runs, {cased}) == -1);
}

TEST_CASE("the database: how messages show a character") {
  const spans_by_value widths = read_spans("EastAsianWidth");
  CHECK(difference_from_union(display_table(detail::wide_edges), {widths.at("W"), widths.at("F")}) == -1);

  const spans_by_value jamo = read_spans("HangulSyllableType");
  CHECK(difference_from_union(display_table(detail::combining_edges),
                              {listed("Mn"), listed("Me"), jamo.at("V"), jamo.at("T")}) == -1);

  spans separators = listed("Z");
  separators.erase(' ');
  CHECK(difference_from_union(display_table(detail::invisible_edges),
                              {listed("Cc"), listed("Cf"), separators, listed("Default_Ignorable_Code_Point"),
                               listed("Noncharacter_Code_Point")}) == -1);
}

}  // namespace ctlex::test::unicode_database
#endif
