#include "ges/searches/chains/chains.hpp"
#include "ges/tune.hpp"
#include <cstdio>
namespace ges {
Chains::Chains(const AnyProblem& problem, const Settings& settings, const Parameters& parameters, Record& record)
 : problem_(problem), settings_(settings), parameters_(parameters), record_(record) {
  annealers_.push_back(std::make_unique<Annealer>(problem.chain({parameters.guided, parameters.weights, parameters.deltas}), settings, Random::stream(settings.seed, 0, 0)));
}
Census Chains::census() const { Census c; c.add(annealers_[0]->chain().cost(), annealers_[0]->genome()); return c; }
void Chains::run(std::span<const Encoded> solutions) {
  record_.evaluate_first(solutions);
  Annealer& one = *annealers_[0]; Chain& chain = one.chain();
  chain.start(record_.best().solution);
  const double scale = chain.calibrate(one.random());
  const double hot = parameters_.hottest.value_or(scale), cold = parameters_.coldest.value_or(scale * 1e-3);
  record_.open();
  std::vector<double> es; double ticks = 0; int level = 0; double n=0, cost=0, sq=0, rises=0, priced=0, moved=0, work=0, feas=0, pen=0;
  while (!record_.finished()) {
    chain.refresh();
    for (int left = settings_.lambda; left > 0;) {
      const double p = record_.share_used(record_.generation());
      const double t = hot * std::pow(cold / hot, TUNE(log,0) ? level / TUNE(log,0) : p);
      for (int k = 0; k < 16 && left > 0; ++k) {
        const auto tally = one.stint(t, left);
        left -= tally.drawn; record_.offspring += tally.drawn; record_.moves += tally.drawn; record_.evaluations += tally.priced;
        ticks += 1; chain.reweigh(std::min(0.1, TUNE(pace, 0.15) / std::sqrt(ticks)), TUNE(f, 0.1));
        n += 1; cost += chain.cost(); sq += chain.cost()*chain.cost(); rises += tally.rises; priced += tally.priced; moved += tally.heat / t; es.push_back(chain.cost() + chain.penalty()); work += tally.work; feas += chain.penalty() == 0; pen += chain.penalty();
      }
      if (TUNE(log, 0) && int(p * TUNE(log,0)) > level) {
        ++level; { int m = es.size() / 10; double all = 0, all2 = 0, b2 = 0; for (int b = 2; b < 10; ++b) { double s = 0; for (int i = 0; i < m; ++i) { double e = es[b*m+i] - es.back(); s += e; all2 += e*e; } all += s; b2 += s*s/m/m; }
        all /= 8*m; double v = all2/(8*m) - all*all; std::printf("[T%.2g h%.1f R%.0f C%.0f]", t, -std::log10(moved/priced+1e-9), 100*(b2/8-all*all)/(v+1e-30), v/t/t); es.clear(); std::fflush(stdout); }
        n=cost=sq=rises=priced=moved=work=feas=pen=0;
      }
      if (p >= 1) break;
    }
    if (const Solution* best = chain.take_best()) record_.offer({*best, problem_.evaluate(*best)});
    record_.close_generation();
  }
}
}
