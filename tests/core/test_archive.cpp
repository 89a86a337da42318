#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "fields.hpp"

namespace ges::tests::of_archive {

struct Circle {
  double radius = 0;
  void serialize(Archive& archive) { archive("radius", radius); }
  bool operator==(const Circle&) const = default;
};

struct Polygon {
  std::vector<int> sides;
  void serialize(Archive& archive) { archive("sides", sides); }
  bool operator==(const Polygon&) const = default;
};

struct Drawing {
  std::uint64_t serial = 0;
  double scale = 0;
  std::string title;
  std::optional<int> year;
  std::array<int, 2> origin{};
  std::vector<Polygon> shapes;

  void serialize(Archive& archive) {
    archive("serial", serial)("scale", scale)("title", title)("year", year);
    archive("origin", origin)("shapes", shapes);
  }
  bool operator==(const Drawing&) const = default;
};

Drawing example() {
  return {~0ull, 0.1, "plan", 1999, {-3, 4}, {Polygon{{3, 4, 5}}, Polygon{}, Polygon{{7}}}};
}

Drawing read(const Field& field) {
  Drawing drawing;
  restore(drawing, field);
  return drawing;
}

TEST_CASE("an archive gives back every kind of value") {
  CHECK(read(stored(example())) == example());
  CHECK(read(stored(Drawing{})) == Drawing{});
}

TEST_CASE("an archive keeps a double's every bit") {
  for (const double value : {-0.0, 5e-324, -HUGE_VAL, std::nan("")}) {
    Circle circle;
    restore(circle, stored(Circle{value}));
    CHECK(std::bit_cast<std::uint64_t>(circle.radius) == std::bit_cast<std::uint64_t>(value));
  }
}

TEST_CASE("a vector takes the stored length") {
  Polygon polygon{{1, 2, 3}};
  restore(polygon, stored(Polygon{{9}}));
  CHECK(polygon.sides == std::vector{9});
}

TEST_CASE("neither the order of fields nor unknown ones matter") {
  Field field = stored(example());
  std::reverse(field.members.begin(), field.members.end());
  field.members.insert(field.members.begin(), Field{.name = "colour", .words = {1}});
  CHECK(read(field) == example());
}

TEST_CASE("a missing field is refused by name") {
  Field field = stored(example());
  field.find("scale")->name = "size";
  CHECK_THROWS_WITH_AS(read(field), "there is no field scale", Mismatch);
}

TEST_CASE("a field that does not fit is refused by name") {
  Field field = stored(example());
  SUBCASE("a whole number for a real one") {
    field.find("scale")->real = false;
    CHECK_THROWS_WITH_AS(read(field), "the field scale does not fit", Mismatch);
  }
  SUBCASE("an array of another length") {
    field.find("origin")->find("length")->words = {3};
    CHECK_THROWS_WITH_AS(read(field), "the field origin does not fit", Mismatch);
  }
  SUBCASE("a column that is too short") {
    field.find("origin")->find("items")->words.pop_back();
    CHECK_THROWS_WITH_AS(read(field), "the field items does not fit", Mismatch);
  }
}

TEST_CASE("a negative length is refused like any other misfit") {
  Field field = stored(example());
  field.find("shapes")->find("length")->words = {-1};
  CHECK_THROWS_AS(read(field), Mismatch);
}

}  // namespace ges::tests::of_archive
