#include "scheduling/dated/crossover.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace scheduling::dated {
namespace {

// The share of crossovers that keep whole machines. Found by trial on the benchmark's instances.
constexpr double kByMachine = 0.3;

// A job of the child. The fields put a machine's jobs in order.
struct Entry {
  int part;    // before, within or after the span
  double end;  // in the parent that it comes from
  int position, job;

  auto operator<=>(const Entry&) const = default;
};

}  // namespace

void cross(Schedule& child, const Schedule& other, ges::Random& random) {
  const Shop<double>& shop = child.instance().shop;
  if (shop.jobs == 0) return;
  const auto [from, to] =
      std::minmax({child.end(random.below(shop.jobs)), child.end(random.below(shop.jobs))});
  const bool by_machine = shop.machines > 1 && random.uniform() < kByMachine;
  const std::uint64_t chosen = random.bits();  // a bit for each machine

  std::vector<std::vector<Entry>> entries(shop.machines);
  for (int job = 0; job < shop.jobs; ++job) {
    const double own = child.end(job), theirs = other.end(job);
    const bool kept =
        by_machine ? chosen >> child.position(job).machine % 64 & 1 : from <= own && own <= to;
    const bool early = theirs < from || (theirs <= to && own < from);
    const int part = kept || by_machine ? 1 : early ? 0 : 2;
    const auto [machine, at] = (kept ? child : other).position(job);
    entries[machine].push_back({part, kept ? own : theirs, at, job});
  }
  std::vector<int> jobs;
  for (int i = 0; i < shop.machines; ++i) {
    std::sort(entries[i].begin(), entries[i].end());
    jobs.clear();
    for (const auto& entry : entries[i]) jobs.push_back(entry.job);
    child.rewrite(i, 0, jobs);
  }
}

}  // namespace scheduling::dated
