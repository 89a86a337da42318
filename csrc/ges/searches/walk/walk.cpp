#include "ges/searches/walk/walk.hpp"

#include <algorithm>

#include "ges/searches/walk/brood.hpp"

namespace ges {
namespace {

// A kill loses only a moment's work, yet saving a large state never takes much of the time.
constexpr double kLeastSecondsBetweenSaves = 0.25, kLargestSavingShare = 0.05;

}  // namespace

Walk::Walk(const AnyProblem& problem, const Settings& settings, const Parameters& parameters,
           Record& record)
    : problem_(problem),
      settings_(settings),
      parameters_(parameters),
      record_(record),
      brood_(std::make_unique<Brood>(problem, parameters.brood, settings.threads, record)) {
  reset();
}

Walk::~Walk() = default;

void Walk::run(std::span<const Encoded> solutions) {
  if (Field& state = record_.monitor.resume; state.members.empty()) {
    walker_->start(record_.evaluate_first(solutions));
  } else {
    resume(state);
  }
  try {
    for (record_.finished(); brood_->advance(*walker_);) {
      if (record_.monitor.save && record_.watch.elapsed() >= next_save_) save();
    }
  } catch (...) {
    save();
    throw;
  }
  record_.finished();
  save();
}

Census Walk::census() const { return walker_->census(); }

void Walk::reset() {
  walker_ = std::make_unique<BudgetedWalker>(problem_, settings_, parameters_, record_);
  brood_->clear();
}

// Another release may have stored other fields for the search. What it had learnt is then lost,
// but the record is not: a fresh walker goes on from the best solution, with the budget left.
void Walk::resume(Field& state) {
  Archive archive(state, Archive::kReading);
  archive("record", record_);
  try {
    serialize_search(archive);
  } catch (const Mismatch&) {
    reset();
    record_.resumed_from_best = true;
    walker_->start({record_.best()});
  }
  state = {};
}

void Walk::save() {
  if (!record_.monitor.save) return;
  const double began = record_.watch.elapsed();
  Field state;
  Archive archive(state, Archive::kWriting);
  archive("record", record_);
  serialize_search(archive);
  record_.monitor.save(state);
  const double now = record_.watch.elapsed();
  next_save_ = now + std::max(kLeastSecondsBetweenSaves, (now - began) / kLargestSavingShare);
}

[[gnu::cold]] void Walk::serialize_search(Archive& archive) {
  archive.group("search")("walker", *walker_)("brood", *brood_, walker_->mutator());
}

}  // namespace ges
