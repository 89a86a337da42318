// Which neighbourhoods a vector has, with their names and first shares.
#pragma once

#include <vector>

#include "spaces/part.hpp"
#include "spaces/vectors/moves.hpp"

namespace spaces::vectors {

// Moves that change several values start with smaller shares than the simplest, and a run of flips
// with the least. The weights were found by trial on the public instances of docs/benchmarks.md.
inline constexpr ges::Prior kSimple{1}, kCompound{0.3}, kRun{0.1};

// In the order of `Kind`.
inline constexpr Part::NamedPrior kPriors[] = {
    {"flip", kSimple}, {"swap", kSimple},   {"exchange", kCompound}, {"invert", kRun},
    {"step", kSimple}, {"redraw", kSimple}, {"transfer", kCompound}, {"pair", kCompound},
    {"swap", kSimple}, {"fill", kCompound}, {"trade", kSimple},      {"switch", kSimple}};

[[gnu::cold]] inline std::vector<Kind> flat_kinds_of(const Layout& layout) {
  if (layout.kind == "choice") return {kRedraw, kSwap};
  if (layout.kind == "binary") {
    if (layout.has_total) return {kSwapBits};
    return {kFlip, kSwapBits, kExchange, kInvert};
  }
  if (layout.has_total) return {kTransfer, kSwap};
  return {kStep, kRedraw, kTransfer, kPair, kSwap};
}

[[gnu::cold]] inline std::vector<Kind> kinds_of(const Layout& layout) {
  std::vector<Kind> kinds = flat_kinds_of(layout);
  if (layout.columns > 1 && !layout.has_total) kinds.push_back(kFill);
  if (layout.columns > 0 && layout.columns < std::ssize(layout.low)) kinds.push_back(kTrade);
  if (layout.columns > 1) kinds.push_back(kSwitch);
  return kinds;
}

[[gnu::cold]] inline Ranges ranges_of(const Layout& layout) {
  return {{layout.low.begin(), layout.low.end()},
          {layout.high.begin(), layout.high.end()},
          layout.has_total,
          layout.columns};
}

}  // namespace spaces::vectors
