#include "scheduling/dated/instance.hpp"

#include <algorithm>
#include <utility>

#include "ges/random.hpp"

namespace scheduling::dated {

// The mean setup only sets the scale of two filters in scan.hpp, so a small sample will do.
constexpr int kSampledSetups = 500;

Instance::Instance(Data<double> data, Dates dates)
    : Dates(std::move(dates)), shop(std::move(data)) {
  for (const auto& edges : breaks) calendars.emplace_back(edges);
  has_releases = std::any_of(release.begin(), release.end(), [](double time) { return time > 0; });
  for (int job = 0; has_releases && job < shop.jobs; ++job) {
    for (const auto& calendar : calendars) ready_.push_back(calendar.work(release[job]));
  }
  std::vector<double> sorted = due;
  std::sort(sorted.begin(), sorted.end());
  for (const double date : due)
    urgency.push_back(sorted.end() - std::lower_bound(sorted.begin(), sorted.end(), date));
  for (int job = 0; job < shop.jobs; ++job) mean_time += shop.two_shortest(job).first / shop.jobs;
  is_identical = !has_releases && shop.matrices == 0;
  for (int i = 0; i < shop.machines && is_identical; ++i) {
    is_identical = !calendars[i].has_breaks() && available[i] == available[0];
    for (int job = 0; job < shop.jobs; ++job) {
      is_identical &= shop.processing(job, i) == shop.processing(job, 0);
      is_identical &= shop.setup(i, shop.dummy(), job) == 0;
      longest_time = std::max(longest_time, shop.processing(job, i));
    }
  }
  ges::Random random(0);
  for (int k = 0; k < kSampledSetups && shop.jobs > 1; ++k) {
    const int before = random.below(shop.jobs), after = random.other(shop.jobs, before);
    mean_setup += shop.setup(random.below(shop.machines), before, after) / kSampledSetups;
  }
}

}  // namespace scheduling::dated
