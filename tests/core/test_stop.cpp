#include <doctest/doctest.h>

#include "ges/stop.hpp"

namespace ges::tests::of_stop {

TEST_CASE("a watch keeps the first reason for ending") {
  Watch watch(kInfinity, [] { return false; });
  CHECK_FALSE(watch.expired());
  watch.end(Reason::kTarget);
  watch.end(Reason::kStall);
  CHECK(watch.expired());
  CHECK(watch.reason() == Reason::kTarget);
}

TEST_CASE("a resumed watch counts the time that was used before") {
  Watch watch(1e6, [] { return false; });
  watch.resume(25e4);
  CHECK(watch.share_used() == doctest::Approx(0.25).epsilon(0.01));
  CHECK_FALSE(watch.expired());
  watch.resume(1e6 + 1);
  CHECK(watch.expired());
  CHECK(watch.reason() == Reason::kTime);
}

TEST_CASE("only the thread that made a watch looks in, and may end the run") {
  Watch watch(kInfinity, [] { return true; });
  watch.resume(60);
  std::thread([&] { watch.expired(); }).join();
  CHECK(watch.reason() == Reason::kNone);
  CHECK(watch.expired());
  CHECK(watch.reason() == Reason::kMonitor);
}

}  // namespace ges::tests::of_stop
