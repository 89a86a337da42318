"""Runs any search on any problem, with the GIL released. Arrays come back as bytes."""

from libc.stdint cimport uint64_t
from libcpp.memory cimport unique_ptr
from libcpp.vector cimport vector

cimport engine
from arrays cimport fill


cdef bytes to_bytes(const vector[double]& values):
    return (<const char*>values.data())[:values.size() * sizeof(double)]


cdef int fill_all(vector[vector[double]]& target, arrays) except -1:
    for array in arrays:
        target.resize(target.size() + 1)
        fill[double](target.back(), array)
    return 0


cdef int fill_field(engine.Field& field, value) except -1:
    """From a dict of fields, a text, or an array of 64-bit numbers."""
    if isinstance(value, dict):
        for name in value:
            field.members.resize(field.members.size() + 1)
            field.members.back().name = name
            fill_field(field.members.back(), value[name])
    elif isinstance(value, str):
        field.text = value
    else:
        field.real = value.dtype.kind == "f"
        fill(field.words, value)
    return 0


cdef int fill_job(engine.Job& target, job, parameters) except -1:
    target.algorithm = job.algorithm
    fill_field(target.parameters, parameters)
    fill_field(target.monitor.resume, job.resume or {})
    target.monitor.every_generation = target.monitor.wants_solution = job.every_generation

    cdef engine.Settings* settings = &target.settings
    settings.lambda_ = job.config.lambda_
    settings.feasible_first = job.config.feasible_first
    settings.adapt = job.config.adapt
    settings.neighborhoods = job.neighborhoods
    settings.nap = job.naps
    settings.warm = job.warm
    settings.seed = job.seed
    settings.threads = job.threads

    cdef engine.Stop* stop = &target.stop
    if job.stop.time is not None:
        stop.seconds = job.stop.time
    if job.stop.generations is not None:
        stop.generations = job.stop.generations
    if job.stop.evaluations is not None:
        stop.evaluations = job.stop.evaluations
    if job.stop.moves is not None:
        stop.moves = job.stop.moves
    if job.stop.target is not None:
        stop.target = job.stop.target
    if job.stop.stall is not None:
        stop.stall = job.stop.stall
    if job.config.restart is not None:
        stop.restart = job.config.restart
    stop.record.cost, stop.record.objective, stop.record.feasible = job.record
    stop.stalled = job.stalled
    return 0


cdef dict to_dict(engine.Outcome& outcome):
    try:
        outcome.rethrow()
    except BaseException as error:
        failure = error
    else:
        failure = None

    cdef engine.Evaluation best = outcome.evaluation
    return {
        "solution": to_bytes(outcome.solution),
        "evaluation": (best.cost, best.objective, best.feasible),
        "generations": outcome.generations,
        "offspring": outcome.offspring,
        "evaluations": outcome.evaluations,
        "moves": outcome.moves,
        "priced_moves": outcome.priced_moves,
        "stalled": outcome.stalled,
        "reason": <int>outcome.reason,
        "history": [to_bytes(outcome.history[k]) for k in range(outcome.history.size())],
        "front": [to_bytes(outcome.front[k]) for k in range(outcome.front.size())],
        "points": to_bytes(outcome.points),
        "resumed_from_best": outcome.resumed_from_best,
        "failure": failure,
    }


cdef class Solver:
    cdef object capsule
    cdef engine.AnyProblem* problem
    cdef readonly list neighborhoods, hooks
    cdef readonly dict local_searches
    cdef readonly bint recombines, own_mutator, chains

    def __cinit__(self, capsule):
        self.problem = engine.from_capsule(capsule)
        self.capsule = capsule
        cdef const engine.Traits* traits = &self.problem.traits()
        self.neighborhoods, self.hooks = traits.neighborhoods, traits.hooks
        self.local_searches = dict(zip(traits.local_searches, traits.guided))
        self.recombines, self.own_mutator = traits.recombines, traits.own_mutator
        self.chains = traits.chains

    def run(self, solutions, job, parameters, report, save):
        cdef vector[vector[double]] first
        cdef engine.Job native
        cdef engine.Outcome outcome
        fill_all(first, solutions)
        fill_job(native, job, parameters)
        engine.connect(native.monitor, report, save)
        with nogil:
            outcome = engine.search_unlocked(self.problem[0], first, native)
        return to_dict(outcome)

    def evaluate(self, solutions):
        cdef vector[vector[double]] encoded
        fill_all(encoded, solutions)
        cdef vector[engine.Evaluation] results = engine.evaluate_encoded(self.problem[0], encoded)
        return [(one.cost, one.objective, one.feasible) for one in results]

    def check(self, solution, int rounds, uint64_t seed):
        cdef vector[double] encoded
        fill(encoded, solution)
        return self.problem.check(encoded, rounds, seed)


cdef class AskTell:
    cdef Solver solver  # which must outlive the walk
    cdef unique_ptr[engine.AskTell] walk

    def __cinit__(self, Solver solver not None, job, parameters):
        cdef engine.Job native
        fill_job(native, job, parameters)
        self.solver = solver
        self.walk.reset(new engine.AskTell(solver.problem[0], native))

    def __dealloc__(self):
        self.walk.reset()

    def ask(self, start):
        cdef vector[double] solution
        fill(solution, start)
        cdef uint64_t ticket = self.walk.get().ask(solution)
        return ticket, to_bytes(solution)

    def tell(self, uint64_t ticket, evaluation):
        cdef engine.Evaluation told
        told.cost, told.objective, told.feasible = evaluation
        self.walk.get().tell(ticket, told)

    def outcome(self):
        cdef engine.Outcome outcome = self.walk.get().outcome()
        return to_dict(outcome)
