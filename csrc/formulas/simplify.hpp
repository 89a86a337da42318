// Brings a traced formula into a normal form, in which its spelling no longer shows.
#pragma once

#include "formulas/domains.hpp"
#include "formulas/graph.hpp"

namespace formulas {

// The same formula, with its cost times `sign`. What depends on one or two variables is a table,
// sums of sums are flat, and what no output needs is gone. Each output is a node of its own that no
// other reads, and the cost is a sum.
Graph simplified(Graph traced, const Domains& domains, double sign);

}  // namespace formulas
