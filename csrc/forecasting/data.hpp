// The training points of each model, as Python hands them over.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "forecasting/sample.hpp"

namespace forecasting {

// Inputs and cells are whole ticks. The cached sums are then exact, and cannot drift.
using Tick = std::int32_t;

struct PlainData : Sample<Tick> {
  std::vector<float> fallback;     // the forecast where nothing fires
  std::vector<std::string> names;  // of the nine neighbourhoods
  std::vector<Tick> steps;         // of the same
};

// The points come fold by fold, each fold in whole blocks. Inputs are in standard deviations.
struct FuzzyData : Sample<float> {
  std::vector<int> fold_ends;
  std::vector<float> roots;    // what regression multiplies each point by
  std::vector<float> carried;  // the share of the point before that it first takes off
  double penalty = 1;          // for each squared weight
};

}  // namespace forecasting
