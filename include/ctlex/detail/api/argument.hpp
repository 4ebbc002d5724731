// The text that a public function is given.
#pragma once

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

#include "ctlex/detail/base/look_around.hpp"

namespace ctlex::detail {

template <class T>
concept byte_like =
    std::is_same_v<T, char> || std::is_same_v<T, unsigned char> || std::is_same_v<T, signed char> ||
    std::is_same_v<T, char8_t> || std::is_same_v<T, std::byte>;

template <class T>
concept string_like = std::is_convertible_v<T, std::string_view>;

// A span, a u8string_view or a container of bytes.
template <class T>
concept byte_range = !string_like<T> && requires(T& range) {
  range.size();
  requires byte_like<std::remove_cvref_t<decltype(*range.data())>>;
};

// A temporary that owns its bytes, such as a std::string, so they are gone at the end of the statement.
template <class T>
concept temporary_text = !std::is_lvalue_reference_v<T> &&
                         ((byte_range<T> && !std::ranges::enable_borrowed_range<std::remove_cv_t<T>>) ||
                          (string_like<T> && requires { typename std::remove_cv_t<T>::allocator_type; }));

// Another temporary that seems to own its bytes, since its destructor, size or alignment is unlike that of a
// pointer and a length. That is a guess, so it gets only a warning.
template <class T>
concept suspect_text = !temporary_text<T> && string_like<T> && std::is_class_v<T> &&
                       !std::ranges::enable_borrowed_range<std::remove_cv_t<T>> && !std::is_empty_v<T> &&
                       (!std::is_trivially_destructible_v<T> || alignof(T) < alignof(char*) ||
                        sizeof(T) > sizeof(std::string_view));

// The code unit of a text: that of the wide view to which it converts, or else that of its items.
template <class T>
auto unit_of_text() {
  if constexpr (std::is_convertible_v<T&, std::u16string_view>) {
    return char16_t{};
  } else if constexpr (std::is_convertible_v<T&, std::u32string_view>) {
    return char32_t{};
  } else if constexpr (std::is_convertible_v<T&, std::wstring_view>) {
    return wchar_t{};
  } else if constexpr (requires(T& range) {
                         range.size();
                         requires wide_character<std::remove_cvref_t<decltype(*range.data())>>;
                       }) {
    return std::remove_cvref_t<decltype(*std::declval<T&>().data())>{};
  }
}

template <class T>
using unit_of = decltype(unit_of_text<T>());

template <class T>
concept wide_text = !string_like<T> && wide_character<unit_of<T>>;

// A temporary that seems to own its units, such as a std::u16string.
template <class T>
concept temporary_wide_text =
    wide_text<T> && std::is_class_v<T> && !std::ranges::enable_borrowed_range<std::remove_cv_t<T>> &&
    (!std::is_trivially_destructible_v<T> || alignof(T) < alignof(char*) ||
     sizeof(T) > sizeof(std::string_view));

template <class T>
concept iterator_like = requires(T place) { *++place; };

// A compiler shows the line that declares a deleted function, or a function that a call does not fit. So the
// remedy stands on that line, here and in the public functions that take a text. Those cannot have a deleted
// overload instead, since a program may pass one by name, as in std::views::filter(word::matches).

// The counterparts of the two types below for a wide text: a string, a view, a literal or a container.
template <class Char>
struct any_wide_text : basic_input<Char> {
  CTLEX_PUBLIC constexpr any_wide_text() : basic_input<Char>{no_units<Char>, 0} {}
  CTLEX_PUBLIC constexpr any_wide_text(const Char* first, std::size_t count)
      : basic_input<Char>{first, count} {}

  template <wide_text Text>
    requires std::is_same_v<unit_of<Text>, Char>
  CTLEX_PUBLIC constexpr any_wide_text(Text&& text) : basic_input<Char>(units_of(text)) {}

 private:
  template <class Text>
  CTLEX_INLINE static constexpr basic_input<Char> units_of(Text& text) {
    if constexpr (std::is_convertible_v<Text&, std::basic_string_view<Char>>) {
      const std::basic_string_view<Char> view = text;
      return {view.data(), view.size()};
    } else {
      return {text.data(), static_cast<std::size_t>(text.size())};
    }
  }
};

template <class Char>
struct lasting_wide_text : any_wide_text<Char> {
  CTLEX_PUBLIC constexpr lasting_wide_text() = default;
  CTLEX_PUBLIC constexpr lasting_wide_text(const Char* first, std::size_t count)
      : any_wide_text<Char>(first, count) {}

  template <wide_text Text>
    requires(std::is_same_v<unit_of<Text>, Char> && !temporary_wide_text<Text>)
  CTLEX_PUBLIC constexpr lasting_wide_text(Text&& text) : any_wide_text<Char>(text) {}

  template <temporary_wide_text Text>
  lasting_wide_text(Text&&) = delete;  // the result would dangle: keep the temporary string in a variable
};

// For functions that are done with the text when they return.
struct any_text : input {
  template <class Char>
  using with_units = std::conditional_t<wide_character<Char>, any_wide_text<Char>, any_text>;
  CTLEX_PUBLIC constexpr any_text() : input{"", 0} {}
  CTLEX_PUBLIC constexpr any_text(const char* first, std::size_t count) : input{first, count} {}

  template <string_like Text>
  CTLEX_PUBLIC constexpr any_text(Text&& text) : input(bytes_of(std::string_view(text))) {}

  template <byte_range Bytes>
  CTLEX_PUBLIC constexpr any_text(Bytes&& bytes)
      : input{as_chars(bytes.data()), static_cast<std::size_t>(bytes.size())} {}

  CTLEX_PUBLIC any_text(const char8_t* text) : any_text(std::u8string_view(text)) {}

  template <wide_text Wide>
  any_text(Wide&&) = delete;  // convert a wide string to UTF-8, or scan it with ctlex::utf8
  template <iterator_like Iterator>
  any_text(Iterator, Iterator) = delete;  // wrap iterators in a std::string_view

 private:
  CTLEX_INLINE static constexpr input bytes_of(std::string_view text) { return {text.data(), text.size()}; }
  CTLEX_INLINE static constexpr const char* as_chars(const char* bytes) { return bytes; }
  CTLEX_INLINE static const char* as_chars(const void* bytes) { return static_cast<const char*>(bytes); }
};

// For functions that return views into the text.
struct lasting_text : any_text {
  template <class Char>
  using with_units = std::conditional_t<wide_character<Char>, lasting_wide_text<Char>, lasting_text>;
  CTLEX_PUBLIC constexpr lasting_text() = default;
  CTLEX_PUBLIC constexpr lasting_text(const char* first, std::size_t count) : any_text(first, count) {}

  template <class Text>
    requires(!temporary_text<Text> && !suspect_text<Text> &&
             (string_like<Text> || byte_range<Text> || std::is_convertible_v<Text, const char8_t*>))
  CTLEX_PUBLIC constexpr lasting_text(Text&& text) : any_text(text) {}

  template <suspect_text Temporary>
  [[deprecated(
      "the result may dangle: keep the temporary string in a variable, or, if it is only a view of a text "
      "that lasts, convert it to std::string_view")]] CTLEX_PUBLIC constexpr lasting_text(Temporary&& text)
      : any_text(text) {}

  template <temporary_text Temporary>
  lasting_text(Temporary&&) = delete;  // the result would dangle: keep the temporary string in a variable
  template <wide_text Wide>
  lasting_text(Wide&&) = delete;  // convert a wide string to UTF-8, or scan it with ctlex::utf8
  template <iterator_like Iterator>
  lasting_text(Iterator, Iterator) = delete;  // wrap iterators in a std::string_view
};

// The type of parameter that takes `Text`, where `Parameter` is the one for bytes.
template <class Parameter, class Text>
using wide_parameter = typename Parameter::template with_units<unit_of<Text>>;

// A macro, because a static_assert needs a literal.
#define CTLEX_WIDE_TEXT_REFUSAL                                                                           \
  "wide text needs ctlex::utf8, and a grammar that runs on characters: with no (?-u) part that takes or " \
  "tests raw bytes, and not too many distinct characters; or convert the text to UTF-8"

// Compiles only for a grammar that runs on characters.
template <bool HasSymbols>
consteval bool scans_wide_text() {
  static_assert(HasSymbols, CTLEX_WIDE_TEXT_REFUSAL);
  return true;
}

}  // namespace ctlex::detail
