// A schedule as it crosses to and from Python: how many jobs each machine has, then the sequences.
#pragma once

#include "ges/components.hpp"
#include "scheduling/shop.hpp"

namespace scheduling {

ges::Encoded encode_sequences(const Sequences& sequences);
Sequences decode_sequences(const ges::Encoded& data, int machines);

}  // namespace scheduling
