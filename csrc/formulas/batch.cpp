#include "formulas/batch.hpp"

namespace formulas {
namespace {

// Nothing is known of such a function, so it is taken to be a loop over its variables.
constexpr int kOpaqueWorkForEachVariable = 2;

class OpaqueBatch final : public Batch {
 public:
  OpaqueBatch(const Opaque& function, double sign, int size) : function_(function), sign_(sign) {
    work = kOpaqueWorkForEachVariable * size;
  }

  void evaluate(std::span<const Words> solutions, double* outputs) override {
    outputs[0] = sign_ * function_(copy_ = solutions[0], outputs[1]);
  }

 private:
  const Opaque function_;
  const double sign_;
  Words copy_;
};

class FormulaBatch final : public Batch {
 public:
  explicit FormulaBatch(const Formula& formula) : formula_(formula) {
    work = Work::kSource * formula.graph.size();
  }

  void evaluate(std::span<const Words> solutions, double* outputs) override {
    formula_.evaluate(solutions[0], values_);
    for (const int node : formula_.graph.outputs) *outputs++ = values_[node];
  }

 private:
  const Formula& formula_;
  std::vector<double> values_;
};

}  // namespace

std::unique_ptr<Batch> one_by_one(const Opaque& function, double sign, int size) {
  return std::make_unique<OpaqueBatch>(function, sign, size);
}

std::unique_ptr<Batch> one_by_one(const Formula& formula) {
  return std::make_unique<FormulaBatch>(formula);
}

}  // namespace formulas
