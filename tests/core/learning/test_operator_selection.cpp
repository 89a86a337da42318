#include <doctest/doctest.h>

#include "fields.hpp"
#include "ges/learning/operator_selection.hpp"

namespace ges::tests::of_operator_selection {

// Only one arm gains.
void play(OperatorSelection& selection, int paying, int trials, double gain = 1) {
  Random random(1);
  for (int i = 0; i < trials; ++i) {
    const int arm = selection.draw(random);
    selection.report(arm, arm == paying && random.coin() ? gain : 0);
  }
}

const std::vector<Prior> kTwoAlike(2);

TEST_CASE("a fall earns credit only beyond the rise before it") {
  CreditAssignment credit;
  CHECK(credit.gain(-2) == 2);
  CHECK(credit.gain(5) == 0);
  CHECK(credit.gain(-5) == 0);
  CHECK(credit.gain(5) == 0);
  CHECK(credit.gain(-7) == 2);
}

TEST_CASE("old rises fade from the debt") {
  CreditAssignment credit;
  for (int i = 0; i < 100; ++i) credit.gain(1);
  CHECK(credit.gain(-10) > 5);
}

TEST_CASE("operators that earn nothing are drawn by their priors") {
  OperatorSelection selection({{1}, {3}});
  play(selection, -1, 500);
  CHECK(selection.share(1) == doctest::Approx(0.75));
  Random random(1);
  int seconds = 0;
  for (int i = 0; i < 4000; ++i) seconds += selection.draw(random);
  CHECK(std::abs(seconds - 3000) < 120);
}

TEST_CASE("the trials go to the operator that pays, also when that changes") {
  OperatorSelection selection(kTwoAlike);
  play(selection, 0, 1000);
  CHECK(selection.share(0) > 0.9);
  CHECK(selection.share(1) > 0);
  play(selection, 1, 5000);
  CHECK(selection.share(1) > 0.9);
}

TEST_CASE("the shares do not depend on the unit of cost") {
  OperatorSelection small(kTwoAlike), large(kTwoAlike);
  play(small, 0, 300, 1e-20);
  play(large, 0, 300, 1e20);
  CHECK(small.share(1) / large.share(1) == doctest::Approx(1));
}

TEST_CASE("a gain that is no usable number counts as none") {
  for (const double gain : {HUGE_VAL, std::nan(""), 1e200, -1.0}) {
    OperatorSelection selection(kTwoAlike);
    play(selection, 0, 100, gain);
    CHECK(selection.share(0) == 0.5);
  }
}

TEST_CASE("a patient operator keeps a larger share through its failures") {
  OperatorSelection plain(kTwoAlike), patient({{}, {.patient = true}});
  for (int i = 0; i < 160; ++i) plain.report(i % 2, i % 2 == 0), patient.report(i % 2, i % 2 == 0);
  CHECK(patient.share(1) > 10 * plain.share(1));
}

TEST_CASE("a stored selection fits only one with as many operators") {
  OperatorSelection three(std::vector<Prior>(3));
  CHECK_THROWS_AS(restore(three, stored(OperatorSelection(kTwoAlike))), Mismatch);
}

}  // namespace ges::tests::of_operator_selection
