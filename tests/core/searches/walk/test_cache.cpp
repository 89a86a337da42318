#include <doctest/doctest.h>

#include "fields.hpp"
#include "ges/searches/walk/cache.hpp"

namespace ges::tests::of_cache {

TEST_CASE("a new entry is awaited until it has an evaluation") {
  EvaluationCache cache(10);
  const auto [entry, fresh] = cache.enter(0);
  CHECK(fresh);
  CHECK(entry.awaited());
  entry.objective = 7, entry.violation = 0;
  CHECK_FALSE(entry.awaited());
  CHECK(entry.evaluation().feasible);
  CHECK(entry.evaluation().cost == 7);
  entry.violation = 2;
  CHECK_FALSE(entry.evaluation().feasible);
  CHECK(entry.evaluation().cost == 2);
}

TEST_CASE("the cache finds every key after it has grown, and after it is restored") {
  // Most keys are spread out. Every tenth shares its slot and its tag with the others of its kind.
  const auto key = [](int i) { return i % 10 ? Random(i).bits() : i / 10; };
  EvaluationCache cache(100'000), restored(100'000);
  for (int i = 0; i < 3000; ++i) cache.enter(key(i)).first.objective = i;
  restore(restored, stored(cache));
  for (EvaluationCache* each : {&cache, &restored}) {
    int found = 0;
    for (int i = 0; i < 3000; ++i) found += each->enter(key(i)).first.objective == i;
    CHECK(found == 3000);
    CHECK(each->size() == 3000);
  }
}

TEST_CASE("a full cache starts afresh at the next new key") {
  EvaluationCache cache(3);
  for (const int key : {1, 2, 3, 1}) cache.enter(key);
  CHECK(cache.size() == 3);
  cache.enter(4);
  CHECK(cache.size() == 1);
  CHECK(cache.enter(1).second);
  CHECK_FALSE(cache.enter(4).second);
}

}  // namespace ges::tests::of_cache
