// The kinds of part. Each folder is a unit of its own, and shows the others only these functions.
#pragma once

#include <memory>
#include <vector>

#include "spaces/part.hpp"

namespace spaces::sequences {

std::unique_ptr<Part> make_part(const Layout& layout);

}  // namespace spaces::sequences

namespace spaces::vectors {

std::unique_ptr<Part> make_part(const Layout& layout);

}  // namespace spaces::vectors

namespace spaces::reals {

std::unique_ptr<Part> make_part(const Layout& layout);

// The joint part moves the variables of several parts at once. Null if the space has no use for
// one.
std::unique_ptr<Part> make_joint_part(const std::vector<Layout>& layouts);

// Its samples would keep neither a total nor the items of a sequence.
inline bool joint_covers(const Layout& layout) {
  return !layout.has_total && !layout.is_sequence();
}

}  // namespace spaces::reals
