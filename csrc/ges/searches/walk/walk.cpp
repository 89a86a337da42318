#include "ges/searches/walk/walk.hpp"

#include "ges/searches/checkpoints.hpp"
#include "ges/searches/walk/brood.hpp"

namespace ges {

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
  Checkpoints checkpoints(record_, [this](Archive& archive) { serialize(archive); });
  if (!checkpoints.resume_record()) {
    walker_->start(record_.evaluate_first(solutions));
  } else if (!checkpoints.resume_search()) {
    reset();
    walker_->start({record_.best()});
  }
  record_.finished();
  checkpoints.run([this] { return brood_->advance(*walker_); });
}

Census Walk::census() const { return walker_->census(); }

void Walk::reset() {
  walker_ = std::make_unique<BudgetedWalker>(problem_, settings_, parameters_, record_);
  brood_->clear();
}

[[gnu::cold]] void Walk::serialize(Archive& archive) {
  archive("walker", *walker_)("brood", *brood_, walker_->mutator());
}

}  // namespace ges
