// Named fields, in which a search gets its parameters and stores its state in a checkpoint.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace ges {

// Either a group of fields, a text, or a column of numbers. A list of records is stored by
// columns, so each name is stored once however long the list is.
struct Field {
  std::string name;
  std::vector<Field> members{};
  std::string text{};
  std::vector<std::int64_t> words{};  // whole numbers, or the bits of doubles
  bool real = false;                  // which of the two
  std::size_t read = 0;               // the words that have been read

  Field* find(std::string_view wanted) {
    for (Field& member : members) {
      if (member.name == wanted) return &member;
    }
    return nullptr;
  }
};

// The fields lack something that is to be read, or have another size.
struct Mismatch : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

// Either writes or reads, so that a class lists its fields once:
//
//   void serialize(Archive& archive) { archive("sum", sum_)("trials", trials_); }
//
// Names, and not the order or the members' own names, are the format. A field that nobody reads is
// passed over. A vector takes the stored length, and a span must already have it.
class Archive {
 public:
  enum Mode { kWriting, kReading };

  Archive(Field& field, Mode mode) : field_(field), mode_(mode) {}

  bool reading() const { return mode_ == kReading; }

  // The `context` is passed on to the value's `serialize`, or to that of each of its items.
  [[gnu::cold, gnu::noinline]] Archive& operator()(std::string_view name, auto&& value,
                                                   auto&... context) {
    group(name).visit(value, context...);
    return *this;
  }

  // It has no field when it has no value, and so cannot be part of a list.
  template <class T>
  Archive& operator()(std::string_view name, std::optional<T>& value) {
    if (reading() && field_.find(name)) value.emplace();
    return value ? (*this)(name, *value) : *this;
  }

  // Finish with it before using another field of this archive.
  [[gnu::cold, gnu::noinline]] Archive group(std::string_view name) {
    if (Field* member = field_.find(name)) return {*member, mode_};
    if (reading()) throw Mismatch("there is no field " + std::string(name));
    return {field_.members.emplace_back(Field{std::string(name)}), mode_};
  }

  [[gnu::cold, gnu::noinline]] void require(bool fits) const {
    if (!fits) throw Mismatch("the field " + field_.name + " does not fit");
  }

 private:
  template <class T>
  void visit(T& value, auto&... context) {
    if constexpr (std::is_floating_point_v<T>) {
      value = static_cast<T>(real(value));
    } else if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
      value = static_cast<T>(word(static_cast<std::int64_t>(value), /*real=*/false));
    } else {
      value.serialize(*this, context...);
    }
  }

  // A field has one text, so this cannot be part of a list either.
  void visit(std::string& text) { reading() ? text = field_.text : field_.text = text; }

  template <class T>
  void visit(std::vector<T>& items, auto&... context) {
    items.resize(length(items.size()));
    visit_items(std::span(items), context...);
  }

  template <class T>
  void visit(std::span<T>& items, auto&... context) {
    require(length(items.size()) == items.size());
    visit_items(items, context...);
  }

  template <class T, std::size_t N>
  void visit(std::array<T, N>& items) {
    std::span<T> all(items);
    visit(all);
  }

  template <class T>
  void visit_items(std::span<T> items, auto&... context) {
    if (items.empty()) return;
    Archive column = group("items");
    for (T& item : items) column.visit(item, context...);
  }

  [[gnu::cold, gnu::noinline]] std::size_t length(std::size_t present) {
    auto stored = static_cast<std::int64_t>(present);
    (*this)("length", stored);
    require(stored >= 0);
    return stored;
  }

  double real(double present) {
    return std::bit_cast<double>(word(std::bit_cast<std::int64_t>(present), /*real=*/true));
  }

  [[gnu::noinline]] std::int64_t word(std::int64_t present, bool real) {
    if (!reading()) return field_.real = real, field_.words.emplace_back(present);
    require(field_.real == real && field_.read < field_.words.size());
    return field_.words[field_.read++];
  }

  Field& field_;
  Mode mode_;
};

}  // namespace ges
