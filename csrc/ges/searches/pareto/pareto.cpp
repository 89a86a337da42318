#include "ges/searches/pareto/pareto.hpp"

#include <algorithm>
#include <stdexcept>

namespace ges {
namespace {

// Moves that a visit prices by deltas. Taking up a member takes about as long as thirty of them.
constexpr int kScreenedMoves = 256;
// Members that are drawn for a visit, of which the least visited gets it. New ones then come soon.
constexpr int kTournament = 3;
// Visits in a row with no neighbour to evaluate, after which no move is likely to be applicable.
constexpr int kMostBarrenVisits = 10'000;

std::unique_ptr<Objectives> objectives_of(const AnyProblem& problem) {
  std::unique_ptr<Objectives> objectives = problem.objectives();
  if (!objectives) throw std::invalid_argument("the problem has only one objective");
  return objectives;
}

// From 1 to `most`, with every order of magnitude about as likely as the next.
int draw_scale(int most, Random& random) {
  return std::min(static_cast<int>(std::pow(most + 1.0, random.uniform())), most);
}

}  // namespace

ParetoLocalSearch::ParetoLocalSearch(const AnyProblem& problem, const Settings& settings,
                                     const Parameters& parameters, Record& record)
    : problem_(problem),
      settings_(settings),
      parameters_(parameters),
      record_(record),
      objectives_(objectives_of(problem)),
      front_(objectives_->count(), parameters.room),
      operators_(std::vector<Prior>(crossover() + problem.traits().recombines)),
      random_(Random::stream(settings.seed, 0, 0)) {}

void ParetoLocalSearch::run(std::span<const Encoded> first) {
  begin(first);
  try {
    search();
  } catch (...) {
    hand_over();
    throw;
  }
  hand_over();
}

Census ParetoLocalSearch::census() const {
  Census census;
  census.add(record_.best().evaluation.objective, {std::vector<Gene>(settings_.nap.size()), {}});
  return census;
}

void ParetoLocalSearch::begin(std::span<const Encoded> first) {
  for (const Encoded& one : first) brood_.push_back(problem_.decode(one));
  offer_brood();
  if (!record_.has_best()) record_.offer({brood_.front(), {}});
  record_.open();
}

void ParetoLocalSearch::search() {
  if (front_.size() == 0 || settings_.neighborhoods.empty()) record_.watch.end(Reason::kStall);
  for (int barren = 0; !record_.finished();) {
    for (int visits = 0; visits < settings_.lambda; ++visits) {
      if (record_.unspent() == 0 || record_.watch.expired()) return void(record_.finished());
      const int member = pick_member(), kind = operators_.draw(random_);
      const std::uint64_t before = record_.evaluations;
      const bool by_deltas = kind < shake() && objectives_->screens(settings_.neighborhoods[kind]);
      by_deltas ? screen(member, settings_.neighborhoods[kind]) : breed(member, kind);
      const double gain = offer_brood();
      if (!by_deltas) record_.evaluations += brood_.size();
      operators_.report(kind, gain);
      if (gain > 0) record_.end_stall();
      barren = record_.evaluations > before ? 0 : barren + 1;
      if (barren == kMostBarrenVisits) record_.watch.end(Reason::kStall);
    }
    record_.close_generation();
  }
}

int ParetoLocalSearch::pick_member() {
  int chosen = random_.below(front_.size());
  for (int draws = 1; draws < kTournament; ++draws) {
    const int rival = random_.below(front_.size());
    if (front_[rival].visits < front_[chosen].visits) chosen = rival;
  }
  front_[chosen].visits += 1;
  return chosen;
}

// A shake makes two moves or more. A crossover's partner is more often near in the front than far.
void ParetoLocalSearch::breed(int member, int kind) {
  const Solution& parent = front_[member].solution;
  brood_.resize(record_.affordable(parameters_.brood));
  record_.offspring += brood_.size();
  std::size_t count = 0;
  for (std::size_t left = brood_.size(); left > 0; --left) {
    Solution& child = brood_[count] = parent;
    int moves = kind == shake() ? 1 + draw_scale(settings_.nap.front(), random_) : 1;
    bool changed = kind == crossover();
    if (changed) {
      const int step = draw_scale(front_.size(), random_) * (random_.coin() ? 1 : -1);
      const int partner = std::clamp(member + step, 0, front_.size() - 1);
      problem_.recombine(child, front_[partner].solution, random_);
      moves = problem_.same(child, parent) || problem_.same(child, front_[partner].solution);
    }
    for (record_.moves += moves; moves > 0; --moves) {
      const Burst one{settings_.neighborhoods[kind < shake() ? kind : random_.below(shake())], 1};
      changed |= problem_.shake(child, {&one, 1}, random_);
    }
    count += changed && !problem_.same(child, parent);
  }
  brood_.resize(count);
}

void ParetoLocalSearch::screen(int member, int neighborhood) {
  const int moves = record_.affordable(kScreenedMoves);
  const auto is_new = [this](Point point) { return front_.cover(point) < 0; };
  brood_.clear();
  record_.evaluations += objectives_->screen(
      {front_[member].solution, front_.point(member), neighborhood, moves, is_new}, brood_,
      random_);
  record_.offspring += moves, record_.moves += moves;
}

// The record's best is the best in the first objective.
double ParetoLocalSearch::offer_brood() {
  if (brood_.empty()) return 0;
  std::vector<const Solution*> solutions;
  for (const Solution& one : brood_) solutions.push_back(&one);
  const std::vector<double> points = objectives_->evaluate(solutions);
  const std::size_t width = objectives_->count();
  double gain = 0;
  for (std::size_t i = 0; i < brood_.size(); ++i)
    gain += front_.offer(brood_[i], std::span(points).subspan(i * width, width));
  if (gain == 0) return 0;
  const double least = front_.point(0)[0];
  if (least < record_.best().evaluation.cost)
    record_.replace_best({front_[0].solution, {least, least, true}});
  return gain;
}

void ParetoLocalSearch::hand_over() {
  front_.thin(parameters_.size);
  for (int i = 0; i < front_.size(); ++i) {
    record_.front.push_back(problem_.encode(front_[i].solution));
    record_.points.insert(record_.points.end(), front_.point(i).begin(), front_.point(i).end());
  }
}

}  // namespace ges
