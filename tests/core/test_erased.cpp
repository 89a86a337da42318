#include <doctest/doctest.h>

#include <vector>

#include "ges/erased.hpp"

namespace ges::tests::of_erased {

using Numbers = std::vector<int>;

TEST_CASE("a copy of an erased value is independent of it") {
  const Erased original = Erased::of(Numbers{1, 2});
  Erased copy = original;
  copy.as<Numbers>().push_back(3);
  CHECK(original.as<Numbers>() == Numbers{1, 2});
  CHECK(copy.as<Numbers>() == Numbers{1, 2, 3});
}

TEST_CASE("assigning an erased value reuses the memory that is there") {
  const Erased source = Erased::of(Numbers{1, 2});
  Erased target = Erased::of(Numbers{7, 8, 9});
  const int* memory = target.as<Numbers>().data();
  target = source;
  CHECK(target.as<Numbers>() == Numbers{1, 2});
  CHECK(target.as<Numbers>().data() == memory);
}

TEST_CASE("an erased value is empty until it is used, and when an empty one is assigned") {
  const Erased none;
  Erased value;
  CHECK(value.empty());
  CHECK(value.as<int>() == 0);
  CHECK_FALSE(value.empty());
  value = none;
  CHECK(value.empty());
}

}  // namespace ges::tests::of_erased
