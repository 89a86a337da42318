// Simulated annealing on the example plug-in's moves, as one loop with no engine around it.
// It reads the moves, two temperatures and the cities, and prints its seconds and its best length.
#include <chrono>
#include <iostream>

#include "tsp.hpp"

int main() {
  constexpr long kStage = 128;  // moves at one temperature, from one neighbourhood
  long moves;
  double hottest, coldest;
  std::cin >> moves >> hottest >> coldest;
  std::vector<double> x, y;
  for (double a, b; std::cin >> a >> b;) x.push_back(a), y.push_back(b);
  const tsp::Problem problem(tsp::Map(x, y));
  ges::Encoded order(x.size());
  std::iota(order.begin(), order.end(), 0);

  const auto began = std::chrono::steady_clock::now();
  tsp::Tour tour = problem.decode(order), best = tour;
  double length = problem.evaluate(tour).cost, least = length;
  ges::Random random(1);
  for (long done = 0; done < moves; done += kStage) {
    const double temperature = hottest * std::pow(coldest / hottest, 1.0 * done / moves);
    ges::with_component(problem.neighborhoods, random.coin(), [&](const auto& neighborhood) {
      for (long left = kStage; left > 0; --left) {
        const auto move = neighborhood.draw(tour, random);
        if (!move.can_be_applied(tour)) continue;
        const double rise = move.cost(tour);
        if (rise > temperature * random.pick(ges::kExponentialQuantiles)) continue;
        move.apply(tour);
        length += rise;
      }
    });
    if (length < least) best = tour, least = length;
  }
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - began;
  std::cout << seconds.count() << ' ' << problem.evaluate(best).cost << '\n';
}
