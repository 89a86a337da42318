#include "scheduling/dated/schedule.hpp"

namespace scheduling::dated {

Schedule::Schedule(const Instance& instance, const Sequences& sequences)
    : instance_(&instance), positions_(instance.shop.jobs), is_marked_(instance.shop.jobs) {
  for (int i = 0; i < instance.shop.machines; ++i) {
    sequences_.emplace_back(instance, i);
    rewrite(i, 0, sequences[i]);
  }
  mark_all();
  settle();
}

Sequences Schedule::sequences() const {
  Sequences result(sequences_.size());
  for (const Sequence& one : sequences_) {
    for (int at = 1; at <= one.length(); ++at) result[one.machine].push_back(one.job(at));
  }
  return result;
}

double Schedule::cost() const {
  double sum = 0;
  for (std::size_t k = 0; k < instance_->objectives.size(); ++k) {
    sum += (value(instance_->objectives[k]) - instance_->origins[k]) * instance_->factors[k];
  }
  return sum;
}

bool Schedule::operator==(const Schedule& other) const { return sequences_ == other.sequences_; }

void Schedule::rewrite(int machine, int kept, std::span<const int> jobs) {
  Sequence& sequence = sequences_[machine];
  const int old_last = sequence.job(sequence.length());
  sequence.cut_after(kept);
  for (const int job : jobs) {
    const int before = sequence.job(sequence.length());
    if (positions_[job].before != before || positions_[job].machine != machine) {
      mark(before);
      mark(job);
    }
    sequence.append(*instance_, job);
    positions_[job] = {{machine, sequence.length()}, before};
  }
  sequence.set_rates(*instance_);
  if (const int last = sequence.job(sequence.length()); last != old_last) mark(last);
}

}  // namespace scheduling::dated
