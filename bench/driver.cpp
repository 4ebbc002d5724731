// Checks that the engines of a plan agree, then times them with Google Benchmark.
//
// usage: driver PLAN [--benchmark_...]
//
// A plan has a job a line, in fields that tabs separate: name, library, route, setting, input file, "whole"
// or "lines", and a group. Every job of a group must write the same records as the group's first.
#include <benchmark/benchmark.h>
#include <dlfcn.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <exception>
#include <fstream>
#include <iostream>
#include <map>
#include <memory>
#include <span>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "engines/scanner.hpp"

namespace {

using bench::record;

// A repetition lasts about this long at least, which dwarfs the cost of reading the clock.
constexpr double shortest_repetition_seconds = 0.002;
// A pass this long gains nothing from warm caches and averages out noise itself, so it is repeated less.
constexpr double slow_pass_seconds = 0.2;
constexpr int slow_pass_repetitions = 2;

std::ifstream open_file(const std::string& path) {
  std::ifstream file{path, std::ios::binary};
  if (!file) throw std::runtime_error("cannot open " + path);
  return file;
}

/// A file's text, whole or cut into lines without their ends. Two NULs follow each piece.
class input {
 public:
  input(const std::string& path, bool by_line) {
    std::ifstream file = open_file(path);
    for (std::string piece; std::getline(file, piece, by_line ? '\n' : '\0');) {
      if (!by_line && !file.eof()) throw std::runtime_error(path + " holds a NUL, which is re2c's sentinel");
      sizes_.push_back(piece.size());
      text_.append(piece).append(terminator_size, '\0');
    }
    if (sizes_.empty()) throw std::runtime_error(path + " is empty");
  }

  /// No route writes more records than this.
  std::size_t record_limit() const { return text_.size(); }

  std::span<const record> scan_with(bench::scanner& scanner, record* out) {
    record* end = out;
    char* piece = text_.data();
    for (const std::size_t size : sizes_) {
      end = scanner.scan(piece, size, end);
      piece += size + terminator_size;
    }
    return {out, end};
  }

 private:
  static constexpr std::size_t terminator_size = 2;
  std::string text_;
  std::vector<std::size_t> sizes_;
};

struct job {
  std::string name;
  std::string group;
  std::unique_ptr<bench::scanner> scanner;
  input* text = nullptr;
  double first_pass_seconds = 0;
  bool is_cold = false;  // only its first pass counts
};

std::unique_ptr<bench::scanner> load(const std::string& library, const std::string& route,
                                     const std::string& setting) {
  void* handle = dlopen(library.c_str(), RTLD_NOW | RTLD_LOCAL);
  void* symbol = handle ? dlsym(handle, route.c_str()) : nullptr;
  if (!symbol) throw std::runtime_error(dlerror());
  return std::unique_ptr<bench::scanner>(reinterpret_cast<bench::route*>(symbol)(setting.c_str()));
}

std::string describe(std::span<const record> records, std::size_t index) {
  if (index == records.size()) return "nothing";
  const record& found = records[index];
  return "kind " + std::to_string(found.kind) + " at offset " + std::to_string(found.offset) + " of length " +
         std::to_string(found.length);
}

class plan {
 public:
  explicit plan(const std::string& path) {
    std::ifstream file = open_file(path);
    for (std::string line; std::getline(file, line);) add_job(line);
  }

  /// Throws unless the jobs of each group write the same records.
  void check() {
    std::map<std::string, std::pair<std::string, std::vector<record>>> references;
    for (job& each : jobs_) {
      each.is_cold = each.scanner->start_afresh();
      const auto start = std::chrono::steady_clock::now();
      const std::span<const record> got = run(each);
      each.first_pass_seconds =
          std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
      if (!references.contains(each.group)) references[each.group] = {each.name, {got.begin(), got.end()}};
      const auto& [reference, expected] = references[each.group];
      if (std::ranges::equal(got, expected)) continue;
      const auto index = static_cast<std::size_t>(std::ranges::mismatch(got, expected).in1 - got.begin());
      throw std::runtime_error("record " + std::to_string(index) + " differs: " + each.name + " gives " +
                               describe(got, index) + ", but " + reference + " gives " +
                               describe(expected, index));
    }
  }

  void register_benchmarks() {
    for (job& each : jobs_) {
      const bool slow = each.first_pass_seconds > slow_pass_seconds;
      auto* timed =
          benchmark::RegisterBenchmark(each.name.c_str(), [this, &each, slow](benchmark::State& state) {
            if (!slow) run(each);  // another engine has just had the caches and the branch predictor
            each.scanner->start_afresh();
            for ([[maybe_unused]] auto pass : state) benchmark::DoNotOptimize(run(each).size());
          });
      const int passes = 1 + static_cast<int>(shortest_repetition_seconds / each.first_pass_seconds);
      timed->Iterations(each.is_cold ? 1 : passes);
      if (slow) timed->Repetitions(slow_pass_repetitions);
    }
  }

 private:
  void add_job(const std::string& line) {
    std::vector<std::string> fields;
    std::istringstream stream{line};
    for (std::string field; std::getline(stream, field, '\t');) fields.push_back(field);
    if (fields.size() != 7) throw std::runtime_error("a job needs seven fields: " + line);
    const std::string& path = fields[4];
    const bool by_line = fields[5] == "lines";
    input& text = inputs_.try_emplace({path, by_line}, path, by_line).first->second;
    output_.resize(std::max(output_.size(), text.record_limit()));
    jobs_.push_back({fields[0], fields[6], load(fields[1], fields[2], fields[3]), &text});
  }

  std::span<const record> run(job& which) { return which.text->scan_with(*which.scanner, output_.data()); }

  std::map<std::pair<std::string, bool>, input> inputs_;
  std::vector<job> jobs_;
  std::vector<record> output_;
};

}  // namespace

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (argc != 2) throw std::runtime_error("usage: driver PLAN [--benchmark_...]");
  plan jobs{argv[1]};
  jobs.check();
  jobs.register_benchmarks();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
} catch (const std::exception& error) {
  std::cerr << "driver: " << error.what() << '\n';
  return 1;
}
