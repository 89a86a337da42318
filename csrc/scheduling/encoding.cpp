#include "scheduling/encoding.hpp"

#include <utility>

namespace scheduling {

ges::Encoded encode_sequences(const Sequences& sequences) {
  ges::Encoded data;
  for (const auto& jobs : sequences) data.push_back(static_cast<double>(jobs.size()));
  for (const auto& jobs : sequences) {
    for (const int job : jobs) data.push_back(job);
  }
  return data;
}

Sequences decode_sequences(const ges::Encoded& data, int machines) {
  Sequences sequences(machines);
  auto next = data.begin() + machines;
  for (int i = 0; i < machines; ++i) {
    const auto first = std::exchange(next, next + static_cast<int>(data[i]));
    sequences[i] = std::vector<int>(first, next);
  }
  return sequences;
}

}  // namespace scheduling
