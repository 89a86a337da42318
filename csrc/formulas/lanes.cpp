// A graph as a program on registers, each of which holds a node's values for several solutions.
// Reading an instruction takes longer than doing it, and the lanes share that.
#include <algorithm>
#include <array>
#include <numeric>

#include "formulas/batch.hpp"
#include "ges/cpu.hpp"

namespace formulas {
namespace {

// With more lanes, more acceptable moves would be lost, since only one of a batch can be made.
constexpr int kLanes = Batch::kWidest;
// For all lanes.
constexpr double kWorkOfNode = 3, kWorkOfTerm = 1.5, kWorkOfSlowNode = 100;
// Of a batch, so that it fits an int.
constexpr double kMostWork = 1e9;

struct alignas(64) Register {
  std::array<double, kLanes> lanes;
};

// Compilers keep no array in registers across a loop, but they do keep their own vectors there.
#ifdef __GNUC__
using Quad [[gnu::vector_size(32), gnu::may_alias]] = double;
#else
using Quad = double;
#endif
constexpr int kQuads = sizeof(Register) / sizeof(Quad);

bool is_slow(Op op) {
  const bool quick = op <= Op::kDivide || op >= Op::kTable || op == Op::kMinimum ||
                     op == Op::kMaximum || (Op::kLess <= op && op <= Op::kNotEqual);
  return !quick && op != Op::kAbsolute;
}

class Lanes final : public Batch {
 public:
  Lanes(const Graph& graph, const Domains& domains) : source_(graph), domains_(domains) {
    width = kLanes;
    work = static_cast<int>(std::min(kLanes * work_in_lanes(graph), kMostWork));
    for (const Domain& domain : domains.variables)
      lows_.push_back(domain.size ? static_cast<Word>(domain.low) : 0);
    labels_.resize(lows_.size());
    allocate(schedule());
  }

  void evaluate(std::span<const Words> solutions, double* outputs) override {
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const Words& x = solutions[std::min(lane, solutions.size() - 1)];
      for (const Extent& part : domains_.parts) {
        for (int i = part.first; i < part.first + part.size; ++i) {
          registers_[i].lanes[lane] = part.real ? spaces::as_real(x[i]) : static_cast<double>(x[i]);
          labels_[i][lane] = static_cast<int>(x[i] - lows_[i]);
        }
      }
    }
    ges::vectorised([](Lanes* self) { self->run(); }, this);
    for (std::size_t lane = 0; lane < solutions.size(); ++lane) {
      for (const int output : program_.outputs) *outputs++ = registers_[output].lanes[lane];
    }
  }

 private:
  // Each node as late as it can be, so that few registers are in use at a time. Neighbouring
  // instructions are then alike and independent, so the processor overlaps them.
  std::vector<int> schedule() const {
    std::vector<int> lead(source_.size());
    std::vector<std::pair<int, int>> keyed;
    for (int k = source_.size() - 1; k >= domains_.count(); --k) {
      const Node& node = source_.nodes[k];
      source_.each_operand(node,
                           [&](int other) { lead[other] = std::max(lead[other], lead[k] + 1); });
      const int kind =
          node.op == Op::kSum ? -std::min(node.b - node.a, 8) : static_cast<int>(node.op);
      if (node.op != Op::kConstant) keyed.emplace_back(kind - lead[k] * 128, k);
    }
    std::ranges::sort(keyed);
    std::vector<int> order;
    for (const auto& [key, k] : keyed) order.push_back(k);
    return order;
  }

  // Variables, constants and outputs keep their registers. Any other is free after its last use.
  void allocate(const std::vector<int>& order) {
    std::vector<int> homes(source_.size()), uses(source_.size()), free;
    for (int k = 0; k < source_.size(); ++k) {
      const Node& node = source_.nodes[k];
      source_.each_operand(node, [&](int operand) { ++uses[operand]; });
      if (node.op != Op::kVariable && node.op != Op::kConstant) continue;
      homes[k] = static_cast<int>(registers_.size()), uses[k] = 1;
      registers_.emplace_back().lanes.fill(node.op == Op::kConstant ? source_.numbers[node.a] : 0);
    }
    for (const int k : order) {
      program_.add(source_.renumbered(source_.nodes[k], homes, program_));
      if (free.empty())
        free.push_back(static_cast<int>(registers_.size())), registers_.emplace_back();
      targets_.push_back(homes[k] = free.back());
      free.pop_back();
      source_.each_operand(source_.nodes[k], [&](int operand) {
        if (--uses[operand] == 0) free.push_back(homes[operand]);
      });
    }
    for (const int output : source_.outputs) program_.outputs.push_back(homes[output]);
  }

  void run() {
    Register* const registers = registers_.data();
    const int variables = domains_.count();
    const int* target = targets_.data();
    for (const Node& node : program_.nodes) {
      double* const result = registers[*target++].lanes.data();
      const auto fill = [&](auto value) {
#pragma omp simd
        for (int lane = 0; lane < kLanes; ++lane) result[lane] = value(lane);
      };
      const auto in = [&](int home) { return registers[home].lanes.data(); };
      if (node.op == Op::kSum) {
        add_up(program_.terms_of(node), result);
      } else if (node.op == Op::kTable && node.a < variables) {
        const double* const table = source_.tables[node.c].values.data();
        const int* const labels = labels_[node.a].data();
        [&]<int... kLane>(std::integer_sequence<int, kLane...>) {
          registers[target[-1]] = {{table[labels[kLane]]...}};
        }(std::make_integer_sequence<int, kLanes>());
      } else if (node.op >= Op::kLeast) {
        const double sign = node.op == Op::kLeast ? -1 : 1;
        fill([](int) { return -kInfinity; });
        for (const Term& term : program_.terms_of(node))
          fill([&, a = in(term.node)](int lane) { return greater(result[lane], sign * a[lane]); });
        fill([&](int lane) { return sign * result[lane]; });
      } else if (node.op == Op::kWhere) {
        const double *a = in(node.a), *b = in(node.b), *c = in(node.c);
        fill([&](int lane) { return a[lane] != 0 ? +b[lane] : +c[lane]; });
      } else if (node.op == Op::kPairTable) {
        const Table& table = source_.tables[node.c];
        fill([&, a = in(node.a), b = in(node.b)](int lane) { return table(a[lane], b[lane]); });
      } else if (node.op < Op::kMultiply || node.op == Op::kTable) {
        run_by_lane(node, result);
      } else {
        const double *a = in(node.a), *b = is_binary(node.op) ? in(node.b) : a;
        with_operation(node.op, [&](auto operation) {
          fill([&](int lane) { return operation(a[lane], b[lane]); });
        });
      }
    }
  }

  void add_up(std::span<const Term> terms, double* __restrict result) const {
    Quad sum[kQuads] = {};
    for (const auto& [home, weight] : terms) {
      const auto* const addend = reinterpret_cast<const Quad*>(&registers_[home]);
      for (int k = 0; k < kQuads; ++k) sum[k] += weight * addend[k];
    }
    for (int k = 0; k < kQuads; ++k) reinterpret_cast<Quad*>(result)[k] = sum[k];
  }

  // The operations that take an index.
  [[gnu::noinline]] void run_by_lane(const Node& node, double* result) const {
    const Graph& holder = node.op == Op::kPick ? program_ : source_;
    for (int lane = 0; lane < kLanes; ++lane)
      result[lane] = holder.value(node, [&](int home) { return registers_[home].lanes[lane]; });
  }

  const Graph& source_;
  const Domains& domains_;
  Graph program_;  // whose nodes read registers, and the source's tables and numbers
  std::vector<int> targets_;
  std::vector<Register> registers_;
  Words lows_;
  std::vector<std::array<int, kLanes>> labels_;  // each variable's rows in its tables
};

}  // namespace

double work_in_lanes(const Graph& graph) {
  double work = kWorkOfTerm * graph.terms.size();
  for (const Node& node : graph.nodes) work += is_slow(node.op) ? kWorkOfSlowNode : kWorkOfNode;
  return work / kLanes;
}

std::unique_ptr<Batch> in_lanes(const Graph& graph, const Domains& domains) {
  return std::make_unique<Lanes>(graph, domains);
}

}  // namespace formulas
