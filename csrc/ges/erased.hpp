// A value whose type only its maker knows.
#pragma once

#include <memory>
#include <utility>

namespace ges {

// Like std::any, but assignment reuses the memory that the value already holds, and `as` checks
// nothing. So only values of one type may be assigned to each other.
class Erased {
 public:
  Erased() = default;
  Erased(const Erased& other) { *this = other; }
  Erased(Erased&&) = default;
  Erased& operator=(Erased&&) = default;

  Erased& operator=(const Erased& other) {
    if (box_ && other.box_) {
      box_->assign(*other.box_);
    } else {
      box_ = other.box_ ? other.box_->clone() : nullptr;
    }
    return *this;
  }

  template <class T>
  static Erased of(T value) {
    Erased erased;
    erased.box_ = std::make_unique<BoxOf<T>>(std::move(value));
    return erased;
  }

  bool empty() const { return !box_; }

  template <class T>
  const T& as() const {
    return static_cast<const BoxOf<T>&>(*box_).value;
  }

  // An empty one gets a default value first.
  template <class T>
  T& as() {
    if (!box_) [[unlikely]] {
      create<T>();
    }
    return static_cast<BoxOf<T>&>(*box_).value;
  }

 private:
  struct Box {
    virtual ~Box() = default;
    virtual std::unique_ptr<Box> clone() const = 0;
    virtual void assign(const Box& other) = 0;
  };

  // Aligned so that two threads never write to one cache line.
  template <class T>
  struct alignas(64) alignas(T) BoxOf final : Box {
    explicit BoxOf(T given) : value(std::move(given)) {}

    std::unique_ptr<Box> clone() const override { return std::make_unique<BoxOf>(value); }
    void assign(const Box& other) override { value = static_cast<const BoxOf&>(other).value; }

    T value;
  };

  template <class T>
  [[gnu::noinline]] void create() {
    *this = of(T{});
  }

  std::unique_ptr<Box> box_;
};

// A problem's `State`, as the searches hold it.
using Solution = Erased;

}  // namespace ges
