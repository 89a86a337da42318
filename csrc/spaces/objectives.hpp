// The several objectives of a function in Python.
#pragma once

#include <span>
#include <vector>

#include "ges/objectives.hpp"
#include "spaces/function.hpp"

namespace spaces {

class CalledObjectives final : public ges::Objectives {
 public:
  // The function takes a batch, and gives a matrix with a point in each row.
  CalledObjectives(const Function& function, int count) : function_(function), count_(count) {}

  int count() const override { return count_; }

  std::vector<double> evaluate(std::span<const ges::Solution* const> solutions) override {
    std::vector<const Words*> rows;
    for (const ges::Solution* solution : solutions) rows.push_back(&solution->as<Words>());
    std::vector<double> points;
    ges::fill(points, function_.answer(rows).get());
    return points;
  }

 private:
  const Function& function_;
  const int count_;
};

}  // namespace spaces
