// Variable neighbourhood descent, over any neighbourhoods that can list their moves.
#pragma once

#include <tuple>
#include <utility>

#include "ges/local/descent.hpp"

namespace ges {

// Goes back to the first neighbourhood after each improvement, until none has one.
template <class... Neighborhoods>
struct Vnd {
  static constexpr const char* name = "vnd";
  std::tuple<Neighborhoods...> neighborhoods;

  template <class State>
  void improve(State& state, Context& context) const {
    const auto step = [&](const auto&... each) {
      return (descend<Improvement::kFirst>(state, each, context) || ...);
    };
    while (std::apply(step, neighborhoods)) {
    }
  }
};

}  // namespace ges
