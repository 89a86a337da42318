#include "mining/mine.hpp"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace mining {

[[gnu::cold]] Mine::Mine(Data data)
    : Data(std::move(data)),
      pit_count(static_cast<int>(trip_minutes.size()) / timing_count),
      pit_places(static_cast<int>(places.size())),
      shovel_count(static_cast<int>(shovels.size())),
      truck_count(static_cast<int>(trucks.size())),
      grade_count(static_cast<int>(blend.size())),
      place_count(std::max(pit_places, shovel_count)),
      row_length((truck_count + kBlock - 1) / kBlock * kBlock),
      shares_pits(std::ranges::any_of(places, &Place::shared)),
      works_anywhere(allowed.empty() && place_count == pit_places),
      trucks_of(shovel_count),
      shovels_of(truck_count),
      excess_(place_count * grade_count) {
  round_for_exact_sums();
  places.resize(place_count, Place{pit_count, kWaste, 0, 0, false});
  trip_minutes.resize((pit_count + 1) * timing_count);
  list_cells();
  classify_handovers();
  for (int p = 0; p < pit_places; ++p) {
    for (int g = 0; g < grade_count && places[p].material == kOre; ++g) {
      excess_[p * grade_count + g] = grades[places[p].pit * grade_count + g] - blend[g].goal;
    }
  }
}

void Mine::list_cells() {
  for (int t = 0; t < truck_count; ++t) {
    shovels_of[t].reserve(shovel_count);
    for (int s = 0; s < shovel_count; ++s) {
      if (!fits(t, s)) continue;
      trucks_of[s].push_back(t);
      shovels_of[t].push_back(s);
    }
  }
  cells.reserve(std::count(compatible.begin(), compatible.end(), 1));
  for (int s = 0; s < shovel_count; ++s) {
    for (const int t : trucks_of[s]) cells.push_back({s, t});
  }
}

void Mine::classify_handovers() {
  std::vector<std::bitset<kMostTrucks>> served(shovel_count);
  for (const Cell cell : cells) served[cell.shovel].set(cell.truck);
  for (const auto& from : served) {
    for (const auto& to : served) {
      const auto both = from & to;
      handovers_.push_back(both == from ? kAllFit : both.any() ? kSomeFit : kNoneFit);
    }
  }
}

void Mine::round_for_exact_sums() {
  // An infeasible plan overloads its trucks, so the sums must stay exact well past what the fleet
  // can do: some times its tonnes, and some shifts of minutes.
  constexpr int kTonnesHeadroom = 4, kShiftsATruck = 2, kSpareShifts = 64;
  double tonnes_error = 0, minutes_error = 0;  // relative
  const auto round = [](double& value, double largest_sum, double& error) {
    const int bits = std::numeric_limits<double>::digits - 1 - std::ilogb(largest_sum);
    const double rounded = std::ldexp(std::round(std::ldexp(value, bits)), -bits);
    error = std::max(error, std::abs(rounded / value - 1));
    value = rounded;
  };
  const auto [shortest, longest] = std::ranges::minmax(trip_minutes);
  double haul = 0;
  for (const Truck& truck : trucks) haul += truck.capacity * (1 + 60 * hours / shortest);
  for (Truck& truck : trucks) round(truck.capacity, kTonnesHeadroom * haul, tonnes_error);
  const double most_minutes =
      (kSpareShifts + kShiftsATruck * truck_count) * std::max(60 * hours, longest);
  for (double& minutes : trip_minutes) round(minutes, most_minutes, minutes_error);

  for (Place& place : places) {
    const double* row = &trip_minutes[place.pit * timing_count];
    place.trip_minutes = std::accumulate(row, row + timing_count, 0.0) / timing_count;
    place.available *= 1 + tonnes_error;
  }
  for (Truck& truck : trucks) truck.usable_minutes *= 1 + minutes_error;
  const auto widen = [&](auto& range) {
    range.minimum *= 1 - tonnes_error;
    range.maximum *= 1 + tonnes_error;
  };
  for (Shovel& shovel : shovels) widen(shovel);
  for (Goal& goal : production) widen(goal);
}

}  // namespace mining
