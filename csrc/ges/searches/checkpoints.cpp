#include "ges/searches/checkpoints.hpp"

#include <algorithm>

namespace ges {
namespace {

// A kill loses only a moment's work, yet saving a large state never takes much of the time.
constexpr double kLeastSecondsBetweenSaves = 0.25, kLargestSavingShare = 0.05;

}  // namespace

[[gnu::cold]] bool Checkpoints::resume_record() {
  if (record_.monitor.resume.members.empty()) return false;
  Archive(record_.monitor.resume, Archive::kReading)("record", record_);
  return true;
}

[[gnu::cold]] bool Checkpoints::resume_search() {
  Field state = std::exchange(record_.monitor.resume, {});
  if (state.members.empty()) return true;
  try {
    Archive search = Archive(state, Archive::kReading).group("search");
    serialize_(search);
  } catch (const Mismatch&) {
    record_.resumed_from_best = true;
  }
  return !record_.resumed_from_best;
}

void Checkpoints::run(const std::function<bool()>& step) {
  try {
    while (step()) {
      if (record_.monitor.save && record_.watch.elapsed() >= next_save_) save();
    }
  } catch (...) {
    save();
    throw;
  }
  record_.finished();
  save();
}

// The search comes first, since it may still have something for the record.
[[gnu::cold]] void Checkpoints::save() {
  if (!record_.monitor.save) return;
  const double began = record_.watch.elapsed();
  Field state;
  Archive archive(state, Archive::kWriting);
  Archive search = archive.group("search");
  serialize_(search);
  archive("record", record_);
  record_.monitor.save(state);
  const double now = record_.watch.elapsed();
  next_save_ = now + std::max(kLeastSecondsBetweenSaves, (now - began) / kLargestSavingShare);
}

}  // namespace ges
