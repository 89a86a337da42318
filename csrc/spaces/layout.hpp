// A part of a space, as Python describes it.
#pragma once

#include <string>
#include <vector>

namespace spaces {

struct Layout {
  std::string kind, prefix;       // the latter goes before its neighbourhoods' names
  std::vector<double> low, high;  // at each place
  bool has_total = false;
  double total = 0;
  int columns = 0;  // the length of a grid's rows; 0 if it is no grid

  bool is_real() const { return kind == "real"; }
  bool is_sequence() const { return kind == "permutation" || kind == "partition"; }
};

}  // namespace spaces
