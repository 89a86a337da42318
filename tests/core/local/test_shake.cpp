#include <doctest/doctest.h>

#include "counter.hpp"
#include "ges/local/shake.hpp"

namespace ges::tests::of_shake {

TEST_CASE("a shake makes the moves that it can, whatever they cost") {
  Random random;
  int number = 0;
  CHECK(shake(number, Script{{{7}, {-99}}}, 4, random));
  CHECK(number == 14);
  CHECK_FALSE(shake(number, Script{{{-99}}}, 4, random));
  CHECK(number == 14);
}

}  // namespace ges::tests::of_shake
