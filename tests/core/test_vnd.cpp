#include <doctest/doctest.h>

#include "counter.hpp"
#include "ges/vnd.hpp"

namespace ges::tests::of_vnd {

TEST_CASE_FIXTURE(Surroundings, "VND goes back to its first neighbourhood after each gain") {
  // From 2 only the second applies. It leads to 12, from where the first gets down to 0.
  struct Escape : Script {
    void list(int number, const std::function<bool(const Add&)>& visit) const {
      if (number == 2) visit({10, -1.0});
    }
  };
  int number = 8;
  Vnd<Script, Escape>{{Script{{{-3}}}, Escape{}}}.improve(number, context);
  CHECK(number == 0);
}

TEST_CASE_FIXTURE(Surroundings, "VND ends with the run") {
  watch.end(Reason::kTime);
  int number = 100;
  Vnd<Script>{{Script{{{-1}}}}}.improve(number, context);
  CHECK(number >= 99);
}

}  // namespace ges::tests::of_vnd
