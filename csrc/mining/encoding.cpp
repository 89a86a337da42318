#include "mining/encoding.hpp"

#include <vector>

namespace mining {

ges::Encoded encode(const Plan& plan) {
  ges::Encoded data;
  for (int s = 0; s < plan.mine().shovel_count; ++s) data.push_back(plan.place(s));
  plan.for_each_cell([&](Cell cell, int trips) {
    data.insert(data.end(), {1.0 * cell.shovel, 1.0 * cell.truck, 1.0 * trips});
  });
  return data;
}

Plan decode(const ges::Encoded& data, const Mine& mine) {
  const auto cells = data.begin() + mine.shovel_count;
  Plan plan(mine, std::vector<int>(data.begin(), cells));
  for (auto cell = cells; cell != data.end(); cell += 3) {
    plan.add_trips({static_cast<int>(cell[0]), static_cast<int>(cell[1])},
                   static_cast<int>(cell[2]));
  }
  return plan;
}

}  // namespace mining
