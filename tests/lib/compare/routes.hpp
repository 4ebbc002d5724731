// Every way to scan with one grammar, behind one interface, so that the comparisons are compiled once.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ctlex/ctlex.hpp"
#include "generate/choices.hpp"
#include "oracle/lexer.hpp"
#include "support/text.hpp"

namespace ctlex::test {

/// Collects tokens in the oracle's form, and notes any whose text or flags contradict its kind and offset.
struct token_log {
  std::string_view input;
  std::size_t wanted = static_cast<std::size_t>(-1);
  std::vector<oracle::token> tokens{};
  bool is_consistent = true;

  /// Takes a token that must view the input itself. Returns whether more are wanted.
  bool operator()(token<int> next);
  /// Takes a token whose text may be a copy.
  void add_copy(token<int> next);
};

class any_cursor {
 public:
  virtual ~any_cursor() = default;
  [[nodiscard]] virtual std::unique_ptr<any_cursor> copy() const = 0;
  virtual token<int> next() = 0;
  virtual token<int> peek() = 0;
  virtual token<int> peek(std::size_t further) = 0;
  virtual std::optional<token<int>> accept(int kind) = 0;
  virtual bool at_end() = 0;
  virtual std::size_t offset() = 0;
  virtual std::string_view rest() = 0;
  virtual void seek(std::size_t offset) = 0;
  virtual int mode() = 0;
  virtual void set_mode(int mode) = 0;
  virtual bool push_mode(int mode) = 0;
  virtual bool pop_mode() = 0;
};

template <class Cursor>
class cursor_adapter final : public any_cursor {
 public:
  explicit cursor_adapter(Cursor cursor) : cursor_(std::move(cursor)) {}
  [[nodiscard]] std::unique_ptr<any_cursor> copy() const override {
    return std::make_unique<cursor_adapter>(cursor_);
  }
  token<int> next() override { return cursor_.next(); }
  token<int> peek() override { return cursor_.peek(); }
  token<int> peek(std::size_t further) override { return cursor_.peek(further); }
  std::optional<token<int>> accept(int kind) override { return cursor_.accept(kind); }
  bool at_end() override { return cursor_.at_end(); }
  std::size_t offset() override { return cursor_.offset(); }
  std::string_view rest() override { return cursor_.rest(); }
  void seek(std::size_t offset) override { cursor_.seek(offset); }
  int mode() override { return static_cast<int>(cursor_.mode()); }
  void set_mode(int mode) override { cursor_.set_mode(static_cast<mode_type>(mode)); }
  bool push_mode(int mode) override { return cursor_.push_mode(static_cast<mode_type>(mode)); }
  bool pop_mode() override { return cursor_.pop_mode(); }

 private:
  using mode_type = decltype(std::declval<Cursor>().mode());
  Cursor cursor_;
};

template <class Cursor>
std::unique_ptr<any_cursor> adapt(Cursor cursor) {
  return std::make_unique<cursor_adapter<Cursor>>(std::move(cursor));
}

/// Scans the log's input, stopping when the log wants no more.
struct scan_route {
  std::string name;
  std::function<void(token_log&)> scan;
};

using token_function = std::function<void(token<int>)>;

class any_stream {
 public:
  virtual ~any_stream() = default;
  [[nodiscard]] virtual std::unique_ptr<any_stream> copy() const = 0;
  virtual void feed(std::string_view piece, const token_function& consume) = 0;
  virtual void finish(const token_function& consume) = 0;
  virtual int mode() = 0;
  virtual void set_mode(int mode) = 0;
  virtual bool push_mode(int mode) = 0;
  virtual bool pop_mode() = 0;
  virtual void take(std::size_t length, int kind) = 0;
};

template <class Stream>
class stream_adapter final : public any_stream {
 public:
  explicit stream_adapter(const Stream& stream) : stream_(stream) {}
  [[nodiscard]] std::unique_ptr<any_stream> copy() const override {
    return std::make_unique<stream_adapter>(stream_);
  }
  /// A piece lives only while it is fed, so a stream that keeps a pointer into one is caught.
  void feed(std::string_view piece, const token_function& consume) override {
    stream_.feed(exact_block(piece).view(), consume);
  }
  void finish(const token_function& consume) override { stream_.finish(consume); }
  int mode() override { return static_cast<int>(stream_.mode()); }
  void set_mode(int mode) override { stream_.set_mode(static_cast<mode_type>(mode)); }
  bool push_mode(int mode) override { return stream_.push_mode(static_cast<mode_type>(mode)); }
  bool pop_mode() override { return stream_.pop_mode(); }
  void take(std::size_t length, int kind) override { stream_.take(length, kind); }

 private:
  using mode_type = decltype(std::declval<Stream>().mode());
  Stream stream_;
};

/// Opens a stream that may keep so many bytes.
struct stream_route {
  std::string name;
  std::function<std::unique_ptr<any_stream>(std::size_t limit)> open;
};

struct cursor_route {
  std::string name;
  std::function<std::unique_ptr<any_cursor>(std::string_view)> open;
};

/// Runs check_edit (edits.hpp) on a text and a tail.
struct edit_route {
  std::string name;
  std::function<std::string(std::string_view, std::string_view, generate::choices&)> check;
};

struct routes {
  std::vector<scan_route> scans;
  std::vector<stream_route> streams;
  std::vector<cursor_route> cursors;
  std::vector<edit_route> edits;
  std::vector<scan_route> wide_scans;
  std::vector<cursor_route> wide_cursors;
};

void log_range(auto&& tokens, token_log& log) {
  for (const token<int> each : tokens) {
    if (!log(each)) return;
  }
}

/// Feeds the pieces, gives no orders, and ends the input.
void log_stream(any_stream& stream, const std::vector<std::string_view>& pieces, token_log& log);

}  // namespace ctlex::test
