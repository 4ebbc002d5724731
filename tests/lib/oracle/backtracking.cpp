#include "oracle/backtracking.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <string>
#include <utility>

namespace oracle {
namespace {

using form = expression::form;

/// A point in the pattern is named by the way down to it, with the round of each count on the way. As in RE2,
/// no point is tried twice at one place in the text. That ends empty loops, and keeps the time down.
class backtracker {
 public:
  using sequel = std::function<bool(std::size_t)>;

  group_spans groups;

  backtracker(std::string_view text, std::size_t group_count) : groups(group_count), text_(text) {}

  bool match(const expression& tree, const std::string& point, std::size_t at, const sequel& then) {
    if (!is_new(point, at)) return false;
    return match_inside(tree, point, at, [&](std::size_t end) {
      if (!is_new(point + ")", end)) return false;
      if (tree.group == 0) return then(end);
      const auto before = std::exchange(groups[tree.group - 1], oracle::match{at, end - at});
      if (then(end)) return true;
      groups[tree.group - 1] = before;
      return false;
    });
  }

 private:
  bool is_new(const std::string& point, std::size_t at) { return tried_.emplace(point, at).second; }

  static std::string below(const std::string& point, std::size_t index) {
    return point + "." + std::to_string(index);
  }

  bool match_inside(const expression& tree, const std::string& point, std::size_t at, const sequel& then) {
    switch (tree.shape) {
      case form::characters: {
        const std::size_t length = tree.characters.match(text_.substr(at));
        return length > 0 && then(at + length);
      }
      case form::anchor:
      case form::lookahead: return !nfa(tree).ends(text_, at).empty() && then(at);
      case form::sequence: return match_parts(tree, 0, point, at, then);
      case form::repeat: return match_rounds(tree, 0, point, at, then);
      case form::choice: break;
    }
    for (std::size_t index = 0; index < tree.parts.size(); ++index) {
      if (match(tree.parts[index], below(point, index), at, then)) return true;
    }
    return false;
  }

  bool match_parts(const expression& tree, std::size_t index, const std::string& point, std::size_t at,
                   const sequel& then) {
    if (index == tree.parts.size()) return then(at);
    return match(tree.parts[index], below(point, index), at,
                 [&](std::size_t end) { return match_parts(tree, index + 1, point, end, then); });
  }

  /// Without a bound, the last round that is required, or else the first, is the point that repeats.
  bool match_rounds(const expression& tree, std::size_t done, const std::string& point, std::size_t at,
                    const sequel& then) {
    const std::size_t round =
        tree.most == expression::unbounded ? std::min(done, std::max<std::size_t>(tree.least, 1) - 1) : done;
    // A * that cannot go round empty has one point before its first round and its later ones.
    if (done > 0 && tree.least == 0 && tree.most == expression::unbounded && !may_be_empty(tree.parts[0]) &&
        !is_new(point, at))
      return false;
    const auto again = [&](std::size_t end) { return match_rounds(tree, done + 1, point, end, then); };
    const auto goes_on = [&] {
      return done < tree.most && match(tree.parts[0], below(point, round), at, again);
    };
    const auto stops = [&] { return done >= tree.least && then(at); };
    return tree.is_lazy ? stops() || goes_on() : goes_on() || stops();
  }

  std::string_view text_;
  std::set<std::pair<std::string, std::size_t>> tried_;
};

}  // namespace

std::optional<group_spans> groups_of(const pattern& parsed, std::string_view text, match part) {
  backtracker search(text, parsed.group_count);
  const auto ends_there = [&](std::size_t end) { return end == part.offset + part.length; };
  if (!search.match(parsed.body, "", part.offset, ends_there)) return std::nullopt;
  return search.groups;
}

bool has_empty_loop(const expression& tree) {
  return has_part(tree, [](const expression& part) {
    return part.shape == form::repeat && part.most == expression::unbounded && may_be_empty(part.parts[0]);
  });
}

}  // namespace oracle
