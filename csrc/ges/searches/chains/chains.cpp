#include "ges/searches/chains/chains.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "ges/searches/checkpoints.hpp"

namespace ges {
namespace {

// With no budget, so many generations stand for one.
constexpr double kGenerationsWithoutBudget = 500;
// In a cooling. A chain needs time to make something of a solution before it is judged again.
constexpr int kSelections = 16;
// Moves in a row with nothing to price, after which none is likely to be applicable.
constexpr std::uint64_t kMostBarrenMoves = 1'000'000;

}  // namespace

Chains::Chains(const AnyProblem& problem, const Settings& settings, const Parameters& parameters,
               Record& record)
    : problem_(problem),
      settings_(settings),
      parameters_(parameters),
      record_(record),
      team_(std::min(settings.threads, parameters.chains), record.watch) {
  if (!problem.traits().chains) throw std::invalid_argument("the problem has no chains");
}

void Chains::run(std::span<const Encoded> solutions) {
  Checkpoints checkpoints(record_, [this](Archive& archive) { serialize(archive); });
  if (!checkpoints.resume_record()) record_.evaluate_first(solutions);
  populate();
  if (!checkpoints.resume_search()) populate();
  if (!record_.opened()) record_.open();
  checkpoints.run([this] { return !record_.finished() && advance(); });
  gather(/*urgent=*/true);
  record_.finished();
}

Census Chains::census() const {
  Census census;
  for (const Member& member : members_)
    census.add(member.annealer->chain().cost(), member.annealer->genome());
  return census;
}

void Chains::populate() {
  const Schedule::Plan plan{.warm = settings_.warm || record_.resumed_from_best,
                            .open_ended = !record_.has_budget(),
                            .trials = record_.has_target()};
  members_ = std::vector<Member>(parameters_.chains);
  for (int k = 0; Member& member : members_) {
    const Random random = Random::stream(settings_.seed, 0, k++);
    member = {
        std::make_unique<Annealer>(problem_, settings_, parameters_, plan, record_.best(), random),
        quota()};
  }
}

// Makes a generation, or goes on with one that was cut short.
bool Chains::advance() {
  one_has_finished_ = false;
  try {
    team_.share(parameters_.chains, 1, [this](int, int index, int) { anneal(index); });
  } catch (...) {
    gather(/*urgent=*/true);
    throw;
  }
  // The last few evaluations may fall to chains that have had their moves.
  const bool idle = std::ranges::count(members_, 0u, &Member::drawn) == parameters_.chains &&
                    !record_.watch.expired();
  const bool whole = one_has_finished_ || idle ||
                     std::ranges::count(members_, 0, &Member::left) == parameters_.chains;
  gather(/*urgent=*/!whole || record_.about_to_stall());
  if (!whole) return true;
  for (Member& member : members_) member.left = quota();
  select();
  record_.close_generation(cooling());
  if (barren_ >= kMostBarrenMoves) record_.give_up();
  return true;
}

void Chains::anneal(int index) {
  Member& member = members_[index];
  const int count = parameters_.chains;
  const std::uint64_t unspent = record_.unspent();
  const std::uint64_t affordable = unspent / count + std::cmp_less(index, unspent % count);
  // Against the clock no thread waits for another.
  const bool races = record_.watch.limited() && team_.size() == count;
  while (member.left > 0 && member.priced < affordable &&
         !one_has_finished_.load(std::memory_order_relaxed)) {
    const auto moves =
        static_cast<int>(std::min<std::uint64_t>(member.left, affordable - member.priced));
    const Chain::Tally& tally = member.annealer->stint(now(member), moves);
    member.left -= tally.drawn, member.drawn += tally.drawn, member.priced += tally.priced;
    if (record_.watch.expired()) return;
    if (member.annealer->chain().bar() <= record_.stop().target &&
        record_.meets_target(member.annealer->best(/*urgent=*/true).evaluation))
      return;
  }
  if (races && member.left == 0) one_has_finished_ = true;
}

double Chains::now(const Member& member) const {
  const double generations = record_.generation() + 1 - 1.0 * member.left / quota();
  if (!record_.has_budget()) return generations / kGenerationsWithoutBudget;
  return record_.share_used(generations, member.priced * parameters_.chains);
}

void Chains::gather(bool urgent) {
  for (Member& member : members_) {
    barren_ = member.priced > 0 ? 0 : barren_ + member.drawn;
    record_.offspring += member.drawn;
    record_.moves += std::exchange(member.drawn, 0);
    record_.evaluations += std::exchange(member.priced, 0);
    record_.offer(member.annealer->best(urgent));
  }
}

// The worse half follow the best. Energies can be compared only at one temperature, so all first
// take one schedule.
void Chains::select() {
  const auto cools = [](const Member& member) { return member.annealer->schedule().cooling(); };
  if (members_.size() == 1 || !std::ranges::all_of(members_, cools)) return;
  // When one has frozen and begun again, all do.
  const auto cycles = [](const Member& member) { return member.annealer->schedule().cycles(); };
  const Annealer& furthest = *std::ranges::max_element(members_, {}, cycles)->annealer;
  for (Member& member : members_) {
    if (cycles(member) < furthest.schedule().cycles())
      member.annealer->follow(furthest, /*to_solution=*/false);
  }
  const Schedule& schedule = members_[0].annealer->schedule();
  const int due = 1 + static_cast<int>((schedule.cycles() + schedule.progress()) * kSelections);
  const int last = std::exchange(selections_, due);
  if (last == due) return;
  std::vector<std::pair<double, int>> ranked;
  for (int k = 0; const Member& member : members_) {
    const double energy = member.annealer->take_mean_energy();
    ranked.emplace_back(energy < kInfinity && last > 0 ? energy : kInfinity, k++);
  }
  std::ranges::sort(ranked);
  const Annealer& leader = *members_[ranked[0].second].annealer;
  for (std::size_t k = 1; k < ranked.size(); ++k)
    members_[ranked[k].second].annealer->follow(leader, last > 0 && 2 * k >= ranked.size());
}

// Whether the generation that now ends is no sign of a stall. On a budget those count that are in
// the quench. With none all do, but the last of a stall must also be the last of a cycle.
bool Chains::cooling() {
  const Schedule& schedule = members_[0].annealer->schedule();
  const bool has_cooled = std::exchange(cycles_, schedule.cycles()) < schedule.cycles();
  return record_.has_budget() ? !schedule.quenching() : record_.about_to_stall() && !has_cooled;
}

[[gnu::cold]] void Chains::serialize(Archive& archive) {
  if (!archive.reading()) gather(/*urgent=*/true);
  archive("selections", selections_)("cycles", cycles_)("barren", barren_);
  for (int k = 0; Member& member : members_)
    archive.group("chain " + std::to_string(k++))("left", member.left)("annealer",
                                                                       *member.annealer);
}

}  // namespace ges
