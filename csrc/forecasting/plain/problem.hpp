// Calibrating the paper's model, as the engine sees it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

#include "forecasting/plain/add.hpp"
#include "ges/hooks.hpp"

namespace forecasting {

static_assert(ges::CostedMove<AddToCell, Matrix> && ges::ReversibleMove<AddToCell, Matrix>);

struct PlainProblem {
  using State = Matrix;

  explicit PlainProblem(PlainData given) : data(std::move(given)) {
    for (std::size_t k = 0; k < data.names.size(); ++k)
      neighborhoods.push_back({data.names[k], data.steps[k]});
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
      for (const Tick cell : matrix.column(c)) flat.push_back(cell);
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

}  // namespace forecasting
