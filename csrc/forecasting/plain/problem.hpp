// Calibrating the paper's model, as the engine sees it.
#pragma once

#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "forecasting/plain/add.hpp"
#include "ges/solver.hpp"

namespace forecasting {

struct PlainProblem {
  using State = Matrix;

  PlainProblem(PlainData given, const std::vector<std::string>& names) : data(std::move(given)) {
    for (std::size_t k = 0; k < names.size(); ++k)
      neighborhoods.push_back({names[k], data.steps[k]});
  }

  ges::Evaluation evaluate(const Matrix& matrix) const {
    const double loss = matrix.loss();
    return {loss, loss, true};
  }

  // Column by column: its input, then A, V, B and W.
  ges::Encoded encode(const Matrix& matrix) const {
    ges::Encoded flat;
    for (int c = 0; c < matrix.size(); ++c) {
      flat.push_back(matrix.input(c));
      flat.insert(flat.end(), matrix.column(c).begin(), matrix.column(c).end());
    }
    return flat;
  }

  Matrix decode(const ges::Encoded& flat) const {
    std::vector<std::uint16_t> inputs;
    std::vector<Column> columns;
    for (auto next = flat.begin(); next != flat.end();) {
      inputs.push_back(static_cast<std::uint16_t>(*next++));
      for (Tick& cell : columns.emplace_back()) cell = static_cast<Tick>(*next++);
    }
    return Matrix(data, std::move(inputs), std::move(columns));
  }

  const PlainData data;
  std::vector<Add> neighborhoods;
  const std::tuple<> local_searches{};
};

inline ges::Solver* make_solver(PlainData& data, const std::vector<std::string>& names) {
  return new ges::SolverFor<PlainProblem>(std::move(data), names);
}

}  // namespace forecasting
