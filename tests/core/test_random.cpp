#include <doctest/doctest.h>

#include <map>
#include <set>
#include <vector>

#include "fields.hpp"
#include "ges/random.hpp"

namespace ges::tests::of_random {

TEST_CASE("a stream depends on each of its keys, and on nothing else") {
  std::set<std::uint64_t> firsts;
  for (int key = 0; key < 125; ++key)
    firsts.insert(Random::stream(key / 25, key / 5 % 5, key % 5).bits());
  CHECK(firsts.size() == 125);
  CHECK(Random::streams(3, 4).stream(5).bits() == Random::stream(3, 4, 5).bits());
}

TEST_CASE("a restored generator goes on with the same numbers") {
  Random original(~0ull), copy;
  original.bits();
  restore(copy, stored(original));
  CHECK(copy.bits() == original.bits());
}

TEST_CASE("other draws evenly from all but the number that is taken") {
  Random random(1);
  std::map<int, int> counts;
  for (int i = 0; i < 9000; ++i) ++counts[random.other(4, 2)];
  CHECK(counts.size() == 3);
  for (const int number : {0, 1, 3}) CHECK(std::abs(counts[number] - 3000) < 200);
  CHECK(random.other(1, 0) == 0);
}

TEST_CASE("a fraction reaches zero but never one") {
  CHECK(Random::fraction(0) == 0);
  CHECK(Random::fraction(1ull << 63) == 0.5);
  CHECK(Random::fraction(~0ull) < 1);
}

TEST_CASE("a shuffle gives every order equally often") {
  Random random(1);
  std::map<int, int> counts;
  for (int i = 0; i < 12000; ++i) {
    std::vector<int> items{1, 2, 3};
    random.shuffle(items);
    ++counts[100 * items[0] + 10 * items[1] + items[2]];
  }
  CHECK(counts.size() == 6);
  for (const auto& order : counts) CHECK(std::abs(order.second - 2000) < 160);
}

TEST_CASE("normal variates have the right mean, variance and tails") {
  constexpr int kDraws = 300'000;
  Random random(1);
  double sum = 0, squares = 0;
  int in_tails = 0;
  for (int i = 0; i < kDraws; ++i) {
    const double x = random.normal();
    sum += x, squares += x * x, in_tails += std::abs(x) > Ziggurat::kTail;
  }
  CHECK(std::abs(sum / kDraws) < 0.01);
  CHECK(std::abs(squares / kDraws - 1) < 0.01);
  CHECK(std::abs(in_tails - kDraws * std::erfc(Ziggurat::kTail / std::sqrt(2))) < 35);
}

}  // namespace ges::tests::of_random
