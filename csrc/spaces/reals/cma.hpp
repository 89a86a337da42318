// A normal distribution that learns its mean, size and shape from ranked samples.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "ges/archive.hpp"
#include "ges/components.hpp"
#include "spaces/draw.hpp"

namespace spaces::reals {

// The CMA-ES with negative weights (Hansen 2016, arXiv:1604.00772), on a Cholesky factor. It takes
// its samples back in any order, late ones included. Numbers in brackets are the tutorial's
// equations, whose constants are not named here.
class Cma {
 public:
  // In more dimensions it learns only each coordinate's spread: the shape would take too long, and
  // a sample would cost more than most objectives.
  static constexpr int kMostDimensions = 100;

  Cma() = default;

  [[gnu::cold]] Cma(Reals mean, double sigma, int lambda)
      : n_(static_cast<int>(mean.size())),
        lambda_(lambda),
        terminated_(false),
        sigma_(sigma),
        mean_(std::move(mean)),
        path_(n_),
        sigma_path_(n_),
        covariance_(row(n_)) {
    for (int i = 0; i < n_; ++i) covariance_[row(i + 1) - 1] = 1;
    factor_ = covariance_;
    set_rates();
  }

  int dimensions() const { return n_; }

  // Whether it should restart: it has converged to within `precision`, stalled or broken down.
  bool terminated(double precision) const { return terminated_ || spread_ < precision; }

  [[gnu::noinline]] void draw(Reals& sample, ges::Random& random) const {
    sample.resize(n_);
    for (double& variate : sample) variate = random.normal();
    for (int i = n_ - 1; i >= 0; --i) {
      sample[i] = mean_[i] + sigma_ * dot(&factor_[row(i)], &sample[first(i)], i + 1 - first(i));
    }
  }

  // Whether it now has enough samples to `update`.
  bool add(const Reals& sample) {
    for (int i = 0; i < n_; ++i) steps_.push_back((sample[i] - mean_[i]) / sigma_);
    return static_cast<int>(steps_.size()) == lambda_ * n_;
  }

  // `order` lists the samples from the best to the worst; `best` and `worst` are their costs.
  void update(const std::vector<int>& order, double best, double worst) {
    Reals step(n_), variates(n_), mean_variates(n_), weights(lambda_);
    for (int rank = 0; rank < lambda_; ++rank) {
      double* y = &steps_[order[rank] * n_];
      const double squares = whiten(y, variates), weight = weights_[rank];
      // A sample from an earlier generation may lie far out, so its step is shortened.
      const double scale = std::min(1.0, (std::sqrt(n_) + kLongestExcess) / std::sqrt(squares));
      // A negative weight is rescaled by the length of its step (46).
      weights[order[rank]] = weight > 0 ? weight * scale * scale : weight * n_ / (squares + kTiny);
      for (int i = 0; i < n_ && weight > 0; ++i) {
        step[i] += weight * scale * y[i];
        mean_variates[i] += weight * scale * variates[i];
      }
    }
    for (int i = 0; i < n_; ++i) mean_[i] += sigma_ * step[i];
    ++generation_;
    // The evolution paths (43, 45), the covariance (47) and the step size (44).
    cumulate(sigma_path_, sigma_rate_, mean_variates, 1);
    const double length = std::sqrt(dot(sigma_path_.data(), sigma_path_.data(), n_));
    const double expected_length = std::sqrt(n_) * (1 - 1 / (4.0 * n_) + 1 / (21.0 * n_ * n_));
    // A path that starts at zero is shorter by this factor.
    const double start_up = std::sqrt(1 - std::pow(1 - sigma_rate_, 2 * generation_));
    cumulate(path_, path_rate_, step, length / start_up < (1.4 + 2.0 / (n_ + 1)) * expected_length);
    adapt_covariance(weights);
    sigma_ *= std::exp(
        std::min(kLargestLogStep, sigma_rate_ / damping_ * (length / expected_length - 1)));
    steps_.clear();
    check_termination(best, worst);
  }

  void serialize(ges::Archive& archive);

 private:
  // A step's length is about √n standard deviations, and is cut to this many more.
  static constexpr double kLongestExcess = 4;
  // Sigma grows by a factor of e at most in one generation.
  static constexpr double kLargestLogStep = 1;
  // Spares a step of length zero a division by zero.
  static constexpr double kTiny = 1e-300;
  // Factorising takes n³ operations, so it waits one more generation for every so many dimensions.
  static constexpr int kDimensionsPerDelay = 16;
  // A pivot below this part of its diagonal entry is rounding error: the covariance is singular.
  static constexpr double kLeastPivot = 1e-15;
  // Costs that differ by less than this part are equal but for rounding.
  static constexpr double kFlatCosts = 1e-13;
  // The samples are meant for the unit cube, so a spread this large has diverged.
  static constexpr double kLargestSpread = 1e3;
  // It has stalled after kPatience + kPatiencePerDimension × n / λ generations with no new best.
  // Both were found by trial on the public instances of docs/benchmarks.md.
  static constexpr int kPatience = 30, kPatiencePerDimension = 60;

  // The matrices keep their lower triangles, or their diagonals, row by row.
  bool full() const { return n_ <= kMostDimensions; }
  int first(int i) const { return full() ? 0 : i; }
  std::size_t row(int i) const { return full() ? i * (i + 1) / 2 : i; }

  static double dot(const double* a, const double* b, int n) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int j = 0; j < n; ++j) sum += a[j] * b[j];
    return sum;
  }

  // The default parameters (49–58), but for a 3 in `sigma_rate_` where the tutorial has 5.
  [[gnu::cold]] void set_rates() {
    const double n = n_;
    weights_ = Reals(lambda_);
    double sums[2] = {}, squares[2] = {};  // of the positive weights, and of the negative
    for (int rank = 0; rank < lambda_; ++rank) {
      const double weight = weights_[rank] = std::log((lambda_ + 1) / (2.0 * (rank + 1)));
      sums[weight < 0] += std::abs(weight), squares[weight < 0] += weight * weight;
    }
    mu_eff_ = sums[0] * sums[0] / squares[0];
    sigma_rate_ = (mu_eff_ + 2) / (n + mu_eff_ + 3);
    damping_ = 1 + sigma_rate_ + 2 * std::max(0.0, std::sqrt((mu_eff_ - 1) / (n + 1)) - 1);
    path_rate_ = (4 + mu_eff_ / n) / (n + 4 + 2 * mu_eff_ / n);
    // A diagonal has fewer entries to learn, so it can learn faster.
    const double speedup = full() ? 1 : (n + 2) / 3;
    rank_one_rate_ = speedup * 2 / ((n + 1.3) * (n + 1.3) + mu_eff_);
    rank_mu_rate_ = std::min(1 - rank_one_rate_, speedup * 2 * (mu_eff_ - 1.75 + 1 / mu_eff_) /
                                                     ((n + 2) * (n + 2) + mu_eff_));
    const double negative = std::min({1 + rank_one_rate_ / rank_mu_rate_,
                                      1 + 2 * sums[1] * sums[1] / squares[1] / (mu_eff_ + 2),
                                      (1 - rank_one_rate_ - rank_mu_rate_) / (n * rank_mu_rate_)});
    for (double& weight : weights_) weight *= weight < 0 ? negative / sums[1] : 1 / sums[0];
  }

  // Finds the normal variates that map to a step, and gives the sum of their squares.
  double whiten(const double* step, Reals& variates) const {
    for (int i = 0; i < n_; ++i) {
      const double known = dot(&factor_[row(i)], &variates[first(i)], i - first(i));
      variates[i] = (step[i] - known) / factor_[row(i + 1) - 1];
    }
    return dot(variates.data(), variates.data(), n_);
  }

  [[gnu::noinline]] void cumulate(Reals& path, double rate, const Reals& step, double share) const {
    const double gain = share * std::sqrt(rate * (2 - rate) * mu_eff_);
    for (int i = 0; i < n_; ++i) path[i] = (1 - rate) * path[i] + gain * step[i];
  }

  void adapt_covariance(const Reals& weights) {
    const auto add_square = [&](const double* v, double weight) {
      for (int i = 0; i < n_; ++i) {
        double* cells = &covariance_[row(i)];
        const double scale = weight * v[i];
        for (int j = first(i); j <= i; ++j) *cells++ += scale * v[j];
      }
    };
    const double kept =
        1 - rank_one_rate_ - rank_mu_rate_ * std::reduce(weights_.begin(), weights_.end());
    for (double& cell : covariance_) cell *= kept;
    add_square(path_.data(), rank_one_rate_);
    for (int k = 0; k < lambda_; ++k) add_square(&steps_[k * n_], rank_mu_rate_ * weights[k]);
    if (!full() || generation_ % (1 + n_ / kDimensionsPerDelay) == 0) factorise();
  }

  void factorise() {
    for (int i = 0; i < n_ && !terminated_; ++i) {
      for (int j = first(i); j <= i; ++j) {
        const std::size_t at = row(i) + j - first(i);
        const double rest = covariance_[at] - dot(&factor_[row(i)], &factor_[row(j)], j - first(i));
        terminated_ = i == j && !(rest > kLeastPivot * covariance_[at]);
        if (!terminated_) factor_[at] = i == j ? std::sqrt(rest) : rest / factor_[row(j + 1) - 1];
      }
    }
  }

  // It terminates when its samples' costs no longer differ, or have long been no better.
  void check_termination(double best, double worst) {
    stalled_ = best < best_ ? 0 : stalled_ + 1;
    best_ = std::min(best_, best);
    double widest = 0;
    for (int i = 0; i < n_; ++i) widest = std::max(widest, covariance_[row(i + 1) - 1]);
    spread_ = sigma_ * std::sqrt(widest);
    const bool flat = std::isfinite(best) && worst - best <= kFlatCosts * std::abs(best);
    terminated_ |= flat || !(spread_ < kLargestSpread) ||
                   stalled_ > kPatience + kPatiencePerDimension * n_ / lambda_;
  }

  int n_ = 0, lambda_ = 0, generation_ = 0, stalled_ = 0;
  bool terminated_ = true;
  double sigma_ = 0, spread_ = 1, best_ = ges::kInfinity;
  Reals mean_, path_, sigma_path_, covariance_, factor_;
  Reals steps_;  // of this generation's samples, in units of sigma

  // `set_rates` derives these from n and λ.
  Reals weights_;
  double mu_eff_ = 0, sigma_rate_ = 0, damping_ = 0, path_rate_ = 0, rank_one_rate_ = 0,
         rank_mu_rate_ = 0;
};

}  // namespace spaces::reals
