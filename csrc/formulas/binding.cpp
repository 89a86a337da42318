#include "formulas/binding.hpp"

#include "bindings/arrays.hpp"
#include "formulas/linear.hpp"
#include "formulas/problem.hpp"
#include "ges/solver.hpp"

namespace formulas {
namespace {

template <class T>
std::vector<T> array_of(const ges::Object& graph, const char* name) {
  std::vector<T> items;
  ges::fill(items, graph.attribute(name).get());
  return items;
}

[[gnu::cold]] Graph read_graph(const ges::Object& traced) {
  Graph graph;
  const auto fields = array_of<int>(traced, "fields"), operands = array_of<int>(traced, "operands");
  graph.nodes.reserve(fields.size() / 3);
  for (const int* field = fields.data();
       const std::uint8_t op : array_of<std::uint8_t>(traced, "ops"))
    graph.add({static_cast<Op>(op), field[0], field[1], field[2]}), field += 3;
  graph.terms.reserve(operands.size());
  for (const double weight : array_of<double>(traced, "weights"))
    graph.terms.push_back({operands[graph.terms.size()], weight});
  graph.numbers = array_of<double>(traced, "numbers");
  graph.outputs = array_of<int>(traced, "outputs");
  return graph;
}

PyObject* released(const ges::Object& object) { return Py_NewRef(object.get()); }

}  // namespace

[[gnu::cold]] Compiled::Compiled(const std::vector<spaces::Layout>& layouts, double solutions,
                                 double sign)
    : objective_(new Objective{layouts, solutions, nullptr, {}, sign, {}}) {}

[[gnu::cold]] void Compiled::trace(PyObject* graph, bool general) {
  objective_->formula = std::make_shared<Formula>(read_graph(ges::Object::borrow(graph)),
                                                  objective_->layouts, objective_->sign, general);
}

void Compiled::call(std::size_t address) {
  objective_->opaque.function = reinterpret_cast<Opaque::Function>(address);
}

void Compiled::weigh(const std::vector<std::vector<double>>& lists, bool finite) {
  objective_->opaque = {
      objective_->opaque.function, lists[0], lists[1], lists[2], lists[3], finite};
}

void Compiled::trade_against(const Compiled& other) {
  objective_->others.push_back(*other.objective_);
}

[[gnu::cold]] PyObject* Compiled::outputs(PyObject* solution) const {
  std::vector<Words> x(1);
  ges::fill(x[0], solution);
  const Formula* formula = objective_->formula.get();
  std::vector<double> outputs(formula ? formula->graph.outputs.size() : 2);
  const auto batch =
      formula ? one_by_one(*formula) : one_by_one(objective_->opaque, objective_->sign, 0);
  batch->evaluate(x, outputs.data());
  outputs[0] *= objective_->sign;
  if (!formula) return released(ges::to_bytes(outputs));
  std::vector<double> own{outputs[0]};
  for (const double* next = outputs.data() + 1; const int pieces : formula->graph.pieces) {
    own.push_back(pieces == 0 ? *next++ : 0);
    for (int k = 0; k < pieces; ++k) own.back() += greater(*next++, 0);
  }
  return released(ges::to_bytes(own));
}

[[gnu::cold]] bool Compiled::is_on_edge(PyObject* solution) const {
  Words x;
  ges::fill(x, solution);
  return objective_->formula && objective_->formula->is_on_edge(x);
}

// Short stints, in turn hot and cold, so that moves are both made and taken back.
[[gnu::cold]] PyObject* Compiled::wander(PyObject* solution, int stints, bool deltas) const {
  constexpr int kMoves = 3;
  Objective objective = *objective_;
  objective.referee = [](const Words&) { return ges::Evaluation(); };
  const Problem problem(objective);
  const auto chain = problem.chain({.deltas = deltas});
  ges::Random random;
  ges::Solution start;
  ges::fill(start.as<Words>(), solution);
  chain->start(start, {});
  if (!deltas) chain->calibrate(random);
  std::vector<double> rows;
  for (int stint = 0; stint < stints; ++stint) {
    const int k = random.below(problem.neighborhoods.size());
    const double temperature = random.coin() ? 1e30 : 0;
    chain->run({k, random.below(chain->sources(k)), temperature, 1 << 30, kMoves}, random);
    for (const double value : problem.encode(chain->solution().as<Words>())) rows.push_back(value);
    const ges::Evaluation now = chain->evaluation();
    rows.push_back(objective.sign * now.objective), rows.push_back(now.feasible ? 0 : now.cost);
  }
  return released(ges::to_bytes(rows));
}

[[gnu::cold]] PyObject* Compiled::linear() const {
  const auto linear = objective_->formula ? as_linear(objective_->formula->graph) : std::nullopt;
  if (!linear) return Py_NewRef(Py_None);
  return PyTuple_Pack(2, ges::to_bytes(linear->terms).get(),
                      ges::to_bytes(linear->constants).get());
}

[[gnu::cold]] std::vector<std::string> Compiled::forms() const {
  std::vector<std::string> names;
  if (!objective_->formula) return names;
  const Forms& forms = objective_->formula->forms;
  if (!forms.labels.empty()) names.push_back("labels");
  if (!forms.extrema.empty()) names.push_back("extrema");
  for (const Forms::Sequence& sequence : forms.sequences) {
    if (!sequence.links.empty()) names.push_back("links");
    if (!sequence.pairs.empty()) names.push_back("places");
    if (!sequence.loads.empty()) names.push_back("lists");
  }
  if (forms.graph_nodes > std::ssize(objective_->formula->graph.outputs)) names.push_back("graph");
  return names;
}

[[gnu::cold]] ges::AnyProblem* Compiled::solver(PyObject* referee) const {
  Objective objective = *objective_;
  objective.referee = [judge = ges::Object::borrow(referee)](const Words& x) -> ges::Evaluation {
    const ges::Gil gil;
    const ges::Object verdict = judge(ges::to_bytes(x));
    return {verdict[0].number(), verdict[1].number(), verdict[2].number() != 0};
  };
  return new ges::SolverFor<Problem>(objective);
}

}  // namespace formulas
