#include "mining/annealing/packing.hpp"

#include <algorithm>

#include <span>
#include <utility>
#include <vector>

#include "ges/components.hpp"

namespace mining {

namespace {

// Fills one truck after another as tightly as a short search can (minimum bin slack). That uses the
// short trips up early, so where trips are few it also tries dealing them out evenly.
class Packer {
 public:
  Packer(const Mine& mine, const Fleet& fleet, const Snapshot& pooled)
      : packed_{pooled.places, {}} {
    std::vector<std::vector<Item>> items(fleet.size());
    for (const Haul& haul : pooled.hauls) {
      const double minutes =
          mine.minutes(pooled.places[haul.shovel], fleet.pools[haul.pool].timing);
      auto& own = items[haul.pool];
      if (own.empty() || own.back().shovel != haul.shovel) own.push_back({minutes, haul.shovel, 0});
      own.back().left += haul.trips;
    }
    for (int pool = 0; pool < fleet.size(); ++pool) pack(fleet.pools[pool], items[pool]);
  }

  const Snapshot& packed() const { return packed_; }

 private:
  // Dealing is tried up to so many trips for each truck, as many trips fill a truck well anyway,
  // and up to so many in all, which bounds its time. Found by trial.
  static constexpr int kFewTrips = 12, kMostDealt = 500;
  // The fillings tried for one truck. Packing runs inside the annealing, so it must be quick.
  static constexpr int kMostTries = 300;

  struct Item {
    double minutes;
    int shovel, left;
    int trying = 0, chosen = 0;
  };

  void pack(const Pool& pool, std::vector<Item>& items) {
    // The longest trips first. A pool serves few shovels, so insertion is quick.
    for (std::size_t i = 1; i < items.size(); ++i) {
      for (std::size_t j = i; j > 0 && items[j - 1].minutes < items[j].minutes; --j)
        std::swap(items[j - 1], items[j]);
    }
    items_ = items;
    const std::size_t first = packed_.hauls.size();
    const int used = fill_in_turn(pool);

    double minutes = 0, count = 0;
    for (const Item& item : items) minutes += item.left * item.minutes, count += item.left;
    if (count > std::min(kFewTrips * used, kMostDealt)) return;
    std::vector<const Item*> trips;
    for (int trucks = used - 1; trucks > 0 && minutes <= trucks * pool.usable_minutes + kTolerance;
         --trucks) {
      if (trips.empty()) {
        for (const Item& item : items) trips.insert(trips.end(), item.left, &item);
      }
      if (!deal(pool, trips, trucks)) return;
      packed_.hauls.resize(first);
      packed_.hauls.insert(packed_.hauls.end(), dealt_.begin(), dealt_.end());
    }
  }

  // Gives the trucks used, which is one more than there are if some are overloaded.
  int fill_in_turn(const Pool& pool) {
    std::vector<double> spare;
    for (const int truck : pool.trucks) {
      if (items_.empty()) break;
      least_room_ = ges::kInfinity;
      tries_ = 0;
      fill(0, pool.usable_minutes);
      spare.push_back(least_room_);
      for (Item& item : items_) {
        if (item.chosen > 0) packed_.hauls.push_back({item.shovel, truck, item.chosen});
        item.left -= item.chosen;
      }
      std::erase_if(items_, [](const Item& item) { return item.left == 0; });
    }
    for (const Item& item : items_) {
      for (int trip = 0; trip < item.left; ++trip) {
        const auto freest = std::max_element(spare.begin(), spare.end());
        *freest -= item.minutes;
        packed_.hauls.push_back({item.shovel, pool.trucks[freest - spare.begin()], 1});
      }
    }
    return static_cast<int>(spare.size()) + !items_.empty();
  }

  // The longest trips go first, so the short ones stay to fill later gaps.
  void fill(std::size_t next, double room) {
    if (next == items_.size()) {
      ++tries_;
      if (room >= least_room_ - kTolerance) return;
      least_room_ = room;
      for (Item& item : items_) item.chosen = item.trying;
      return;
    }
    Item& item = items_[next];
    const int most = std::min(item.left, static_cast<int>((room + kTolerance) / item.minutes));
    for (item.trying = most; item.trying >= 0; --item.trying) {
      fill(next + 1, room - item.trying * item.minutes);
      if (tries_ >= kMostTries || least_room_ <= kTolerance || next + 1 == items_.size()) return;
    }
  }

  // Each truck gets as many trips as any other, or one more. Those with more share the shortest.
  bool deal(const Pool& pool, std::span<const Item* const> trips, int trucks) {
    const int each = std::ssize(trips) / trucks, with_fewer = trucks - std::ssize(trips) % trucks;
    const std::span all = std::span(pool.trucks).first(trucks);
    dealt_.clear();
    return deal_evenly(pool, trips.subspan(each * with_fewer), all.subspan(with_fewer)) &&
           deal_evenly(pool, trips.first(each * with_fewer), all.first(with_fewer));
  }

  // In each round the truck with most time left takes the longest trip.
  bool deal_evenly(const Pool& pool, std::span<const Item* const> trips,
                   std::span<const int> trucks) {
    std::vector<std::pair<double, int>> worked;
    for (const int truck : trucks) worked.push_back({0, truck});
    for (auto trip = trips.begin(); trip != trips.end();) {
      std::sort(worked.begin(), worked.end());
      for (auto& [minutes, truck] : worked) {
        if ((minutes += (*trip)->minutes) > pool.usable_minutes + kTolerance) return false;
        dealt_.push_back({(*trip++)->shovel, truck, 1});
      }
    }
    return true;
  }

  Snapshot packed_;
  std::vector<Item> items_;
  std::vector<Haul> dealt_;
  double least_room_ = 0;
  int tries_ = 0;
};

}  // namespace

Snapshot pack(const Mine& mine, const Fleet& fleet, const Snapshot& pooled) {
  return Packer(mine, fleet, pooled).packed();
}

}  // namespace mining
