// What a search is: OptFrame's GlobalSearch. docs/architecture.md tells how to add one.
#pragma once

#include <concepts>
#include <span>
#include <string_view>

#include "ges/searches/record.hpp"
#include "ges/searches/settings.hpp"

namespace ges {

// An object of it makes one run, from first solutions until the record says that it is finished.
template <class S>
concept Search = requires(S search, typename S::Parameters parameters, Archive& archive,
                          const AnyProblem& problem, const Settings& settings, Record& record,
                          std::span<const Encoded> first) {
  // The value of the setting `algorithm` that chooses it.
  { S::name } -> std::convertible_to<std::string_view>;
  // Its own parameters come from Python by name.
  parameters.serialize(archive);
  S(problem, settings, parameters, record);
  search.run(first);
  // Its present solutions and genes, for the history.
  { search.census() } -> std::same_as<Census>;
};

}  // namespace ges
