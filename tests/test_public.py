"""What users may rely on for ever. A pinned line may gain an option, and may never lose a word."""

import ast
import dataclasses
import inspect
import re
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import click
import pytest

import pyges
from pyges.cli import main
from pyges.mining import example_mine
from pyges.scheduling import example_shop

# A class's members follow it, and a line that begins with "| " goes on from the one before.
PUBLIC = {
    "pyges": """
        Assessment
            .broken .constant .feasible .headline .notes .objective .objectives .tables
        Binary(n, *, total=None)
            .dtype .shape .size .total
        Choice(options, n=None)
            .dtype .options .shape .size
        Components(evaluator, constructive, neighborhoods, *, local_search=None, crossover=None,
                | maximize=False, branching=50, copy=deepcopy, to_data=None, from_data=None,
                | name=None) is Problem
        Config(*, lambda_=600, feasible_first=False, neighborhoods=None, nap=15, adapt=True,
                | restart=None, starts=1, gamma=None, mu=100, selection='plus', sigma_real=None,
                | sigma_binomial=None, order_rate=None, insist=False, crossover=0.0,
                | local_search=None, kappa=0, steps=100000, brood=None, heat=0.0, memory=False,
                | penalty=False, cache=0, chains=1, hottest=None, coldest=None, weights=True,
                | deltas=True, list_length=None, improvement='first', sample=1000, strength=3,
                | elite=5, k_max=10, algorithm=None)
            .adapt .algorithm .brood .cache .chains .coldest .crossover .deltas .elite
                | .feasible_first .gamma .heat .hottest .improvement .insist .k_max .kappa .lambda_
                | .list_length .local_search .memory .mu .nap .neighborhoods .order_rate .penalty
                | .restart .sample .selection .sigma_binomial .sigma_real .starts .steps .strength
                | .weights
        Constructive
            .construct(gamma, random, /)
        Context
            .random .steps
            .count(moves=1)
            .expired()
        Evaluator
            .evaluate(solution, /)
        Front
            .broken .config .evaluations .feasible .fingerprint .instance .maximize .names .notes
                | .objectives .priced_moves .problem .seconds .seed .solutions .stopped_by .tables
            .hypervolume(reference)
            .save(path)
        Grasp(empty, candidates, cost, add)
            .add .candidates .cost .empty
            .construct(gamma, random)
        History
            .best .generation .intensity .mean .neighborhoods .probability .strength
        InputError is PygesError, ValueError
        Integer(low, high, n=None, *, total=None)
            .dtype .high .low .shape .size .total
        LocalSearch
            .improve(solution, context, /)
        Mixed(**parts)
            .dtype .parts .size
        Move
            .apply(solution, /)
        Neighborhood
            .draw(solution, random, /)
        Objective(cost, space, *, maximize=False, batch=False, violation=None, constructor=None,
                | noisy=False, workers=None, compile=False, name=None) is Problem
            .space
        Optimizer(space, *, evaluations=None, seed=None, maximize=False, name='optimizer')
            .ask(n=1)
            .result()
            .tell(points, costs, violations=None)
        OutputError is PygesError, OSError
        Partition(items, lists)
            .dtype .items .lists .shape .size
            .split(x)
        Permutation(n, *, repeats=1)
            .dtype .repeats .shape .size
        Plugin(solver, space, *, maximize=False, branching=None, constructor=None, name='plug-in')
                | is Problem
            .space
        Problem
            .kind .maximize .name
            .bound()
            .fingerprint()
        Progress
            .evaluations .feasible .fraction .generation .objective .seconds .solution
        PygesError
        Random(seed)
            .below(n)
            .bits()
            .coin()
            .normal()
            .other(n, taken)
            .pick(items)
            .shuffle(items)
            .uniform()
        Real(low, high, n=None, *, total=None)
            .dtype .high .low .shape .size .total
        Result
            .bound .broken .config .constant .construction_seconds .evaluations .feasible
                | .fingerprint .generations .has_limits .headline .history .instance .maximize
                | .moves .notes .objective .objectives .offspring .priced_moves .problem .seconds
                | .seed .solution .stopped_by .tables
            .save(path)
        Table
            .columns .rows .title
        best_so_far(error)
        check(problem, solution)
        check_moves(problem, rounds=200, seed=0)
        get_include()
        load(path)
        maximize(cost, space, *, batch=False, violation=None, constructor=None, noisy=False,
                | workers=None, compile=False, **options)
        minimize(cost, space, *, batch=False, violation=None, constructor=None, noisy=False,
                | workers=None, compile=False, **options)
        pareto(cost, space=None, *, maximize=False, names=None, size=None, batch=False,
                | violation=None, constructor=None, noisy=False, workers=None, compile=False,
                | **options)
        read(path, **options)
        solve(problem, *, time=None, generations=None, target=None, stall=None, evaluations=None,
                | moves=None, seed=None, threads=None, preset=None, config=None, backend=None,
                | start=None, prove=None, checkpoint=None, callback=None, progress=False,
                | **settings)
    """,
    "pyges.mining": """
        Goal(minimum=0.0, goal=nan, maximum=inf, weight_below=1.0, weight_above=1.0)
            .goal .maximum .minimum .weight_above .weight_below
        Mine(*, ore, trip_minutes, shovel_maximum, capacity, waste=Goal(minimum=0.0, goal=0.0,
                | maximum=0.0, weight_below=1.0, weight_above=1.0), blend=(), grades=None,
                | is_ore=True, available=1000000000.0, shovel_minimum=0.0, utilisation=1.0,
                | truck_weight=1.0, compatible=True, hours=1.0, room=None, fixed_at=None,
                | allowed=True, move_cost=0.0, pit_in_service=True, shovel_in_service=True,
                | truck_in_service=True, grade_units='%', pit_names=None, shovel_names=None,
                | truck_names=None, grade_names=None, name='mine') is Problem
            .allowed .available .blend .capacity .compatible .fixed_at .grade_names .grade_units
                | .grades .hours .is_ore .move_cost .ore .pit_in_service .pit_names .room
                | .shovel_in_service .shovel_maximum .shovel_minimum .shovel_names .trip_minutes
                | .truck_in_service .truck_names .truck_weight .utilisation .waste
        example_mine()
        example_shift()
        plot_blend(result, ax=None)
        plot_fleet(result, ax=None)
        plot_plan(result, ax=None)
    """,
    "pyges.scheduling": """
        Shop(processing, *, setup=None, families=None, initial_setup=None, due=None, release=None,
                | weight=None, objective=None, machines=None, speed=None, locked=None,
                | available=None, last_family=None, downtime=None, shifts=None, start_time=None,
                | unit=None, freeze=None, details=None, job_names=None, machine_names=None,
                | family_names=None, name='shop') is Problem
            .due .family_names .job_names .machine_names .objective .processing .release .weight
        example_shop()
        plot_gantt(result, ax=None)
    """,
    "pyges.forecasting": """
        Forecaster(*, horizon=None, loss=None, inputs=(), known=(), holidays=None, level=80,
                | **options)
            .column .input_names
            .fit(data, *, holdout=0)
            .forecast(data=None, *, horizon=None, holdout=0, level=None)
            .get_params(deep=True)
            .importance()
            .load(path)
            .predict(data=None, *, horizon=None)
            .predict_frame(data=None, *, horizon=None, holdout=0, level=None)
            .predict_interval(data=None, *, horizon=None, level=None)
            .rules()
            .save(path)
            .set_params(**params)
        Series
            .inputs .name .notes .source .step .values
            .times(first, count)
        as_series(data, *, column=None, inputs=(), timezone=None, day_first=None, where=None,
                | step=None, cumulative=None, decimal=None, weather=None)
        example_load()
        plot_forecast(result, ax=None)
    """,
    "pyges.experiments": """
        Experiment
            .environment .failures .folder .instances .name .planned .runs .runs_each .spec
                | .variants .workers
            .history(instance, variant)
            .result(run)
            .select(instance, variant)
        Failure
            .details .instance .message .preset .run .seed
        Instance
            .best_known .fingerprint .kind .maximize .name .target
        Run
            .evaluations .feasible .generations .instance .objective .offspring .preset
                | .priced_moves .reached .run .seconds .seed .stopped_by .worker
        Variant
            .base .name .settings .swept
        load(folder)
        run(spec, out, *, workers=None, scheduler=None, progress=False)
    """,
    "pyges.report": """
        write_report(source, path)
    """,
    "pyges.plots": """
        plot_boxes(experiment, ax=None, *, instance=None)
        plot_convergence(result, ax=None)
        plot_effects(experiment, ax=None, *, setting=None)
        plot_front(front, ax=None)
        plot_genes(result, ax=None, *, gene='intensity', neighborhoods=None, smooth=True)
        plot_time_to_target(experiment, ax=None, *, instance=None, variants=None)
    """,
    "pyges.analysis": """
        Anova
            .df .df_residual .effects .f .p
        Chance
            .estimate .high .low
        Comparison
            .adjusted_p .effect .first .losses .p .second .ties .wins
        Effect
            .high .low .mean
        Summary
            .best .mean .median .runs .std .valid .worst
        anova(values, groups, blocks=None)
        holm(p_values)
        improvement(value, reference, *, maximize=False)
        normalize(values, blocks, *, maximize=False)
        probability_faster(seconds1, reached1, seconds2, reached2)
        rank_tests(samples, *, maximize=False)
        summarize(values, *, maximize=False)
        time_to_target(seconds, reached)
    """,
}

COMMANDS = {
    "solve": """
        INSTANCE --hours=text --move-cost=text
        --machines=text --objective=text --start-time=text --unit=text --freeze=text --priority=text
        --zero-means-cannot --day-first --month-first
        --time=float --generations=integer --target=float --stall=integer
        --evaluations=integer --moves=integer --seed=integer --threads=integer --preset=text
        --config=path
        --backend=native|reference --start=path --prove=float --out=path --report=path --quiet
    """,
    "pareto": """
        INSTANCE --hours=text
        --time=float --generations=integer --stall=integer --evaluations=integer --moves=integer
        --seed=integer --threads=integer --preset=text --config=path
        --size=integer --start=path --out=path --report=path --quiet
    """,
    "check": """
        INSTANCE SOLUTION --hours=text --move-cost=text
        --machines=text --objective=text --start-time=text --unit=text --freeze=text --priority=text
        --zero-means-cannot --day-first --month-first
    """,
    "forecast": """
        SERIES --column=text... --where=text... --step=text --cumulative/--no-cumulative
        --decimal=.|, --timezone=text --day-first/--month-first --weather=path --by=text
        --horizon=integer --holdout=integer --save=path --model=path
        --input=text... --known=text... --holidays=text --level=float --loss=mape|mae|rmse
        --time=float --generations=integer --target=float --stall=integer
        --evaluations=integer --moves=integer --seed=integer --threads=integer --preset=text
        --config=path
        --backend=native|reference --out=path --plot=path --report=path --quiet
    """,
    "experiment": """
        SPEC --out=path! --workers=integer --scheduler=text --report=path --quiet
    """,
    "report": """
        SOURCE --out=path --quiet
    """,
    "example": """
        NAME [PATH]
    """,
}

# These only serve pyges itself, across its modules, and docs/api.md leaves them out.
INTERNAL = {
    "Problem": """assess conclude configured constructive from_data has_limits native presets
        prover read_solution reference search time_scale to_data describe judge notes replan
        stored_solution warnings checkpoints noisy plain_mutation trade_off""",
    "CustomProblem": "describe_breach outline sign tables",
    "Mine": "running shift",
    "ShopData": """all_breaks all_times available axis begun breaks details family free_from
        freeze has_due_dates has_setups has_waits initial_setup locked most_work old_plan setup
        ticks_a_unit""",
    "Config": "changed",
    "Run": "key",
    "Failure": "key",
}

# Only an instance shows the attributes that `__init__` sets.
INSTANCES = [
    example_mine(),
    example_shop(),
    pyges.Forecaster(),
    pyges.Random(1),
    pyges.Binary(2),
    pyges.Integer(0, 1, 2),
    pyges.Partition(2, 2),
    pyges.Permutation(2),
    pyges.Real(0, 1, 2),
    pyges.Objective(sum, pyges.Binary(2)),
    pyges.Components(sum, max, [SimpleNamespace(draw=min)]),
    pyges.Plugin(example_mine().native().model.solver(), pyges.Binary(2)),
]

# Users never build these, so their constructors are not pinned.
RECEIVED = """Anova Assessment Chance Comparison Context Constructive Effect Evaluator Experiment
    Failure Front History InputError Instance LocalSearch Move Neighborhood OutputError Problem
    Progress PygesError Result Run Series Summary Table Variant"""

API_PAGE = Path(__file__).parent.parent / "docs" / "api.md"


def signature(function):
    """Without annotations, which may come to allow more."""
    whole = inspect.signature(function)
    bare = [
        one.replace(annotation=one.empty) for one in whole.parameters.values() if one.name != "self"
    ]
    text = str(whole.replace(parameters=bare, return_annotation=whole.empty))
    return re.sub(r"<function (\w+) at \w+>", r"\1", text)


def members(cls):
    names = {name for one in INSTANCES if type(one) is cls for name in vars(one)}
    ours = [base for base in cls.__mro__ if base.__module__.startswith("pyges")]
    for base in ours:
        names |= {*vars(base), *inspect.get_annotations(base)}
    for base in ours:
        names -= set(INTERNAL.get(base.__name__, "").split())
    if pyges.Problem in ours[1:]:
        names -= set(members(pyges.Problem))
    return sorted(name for name in names if not name.startswith("_"))


def describe(name, thing):
    if not isinstance(thing, type):
        return [name + signature(thing)]
    kinds = (pyges.Problem, pyges.PygesError, ValueError, OSError)
    bases = ", ".join(base.__name__ for base in thing.__mro__[1:] if base in kinds)
    head = (
        name
        + ("" if name in RECEIVED.split() else signature(thing))
        + (f" is {bases}" if bases else "")
    )
    methods = [one for one in members(thing) if inspect.isroutine(getattr(thing, one, None))]
    fields = " ".join(f".{one}" for one in members(thing) if one not in methods)
    calls = [f".{one}{signature(getattr(thing, one))}" for one in methods]
    return [head, *([fields] if fields else []), *calls]


def exported(package):
    """Its names, less those that `pyges` only repeats."""
    module = import_module(package)
    things = {name: getattr(module, name) for name in module.__all__}
    others = [import_module(other) for other in PUBLIC if other != "pyges" == package]
    return {
        name: thing
        for name, thing in things.items()
        if not any(getattr(other, name, None) is thing for other in others)
    }


def describe_command(command):
    for one in command.params:
        if isinstance(one, click.Argument):
            yield one.name.upper() if one.required else f"[{one.name.upper()}]"
        else:
            takes = "|".join(getattr(one.type, "choices", [one.type.name]))
            value = "" if one.is_flag else f"={takes}" + "..." * one.multiple + "!" * one.required
            yield "/".join(one.opts + one.secondary_opts) + value


def lines(text):
    return [line.strip() for line in re.sub(r"\n *\| ", " ", text).strip().splitlines()]


@pytest.mark.parametrize("package", PUBLIC)
def test_names_signatures_and_members_are_as_promised(package):
    found = [line for name, thing in exported(package).items() for line in describe(name, thing)]
    assert found == lines(PUBLIC[package])


def test_the_three_problems_are_also_at_the_top():
    assert set(pyges.__all__) - set(exported("pyges")) == {"Forecaster", "Goal", "Mine", "Shop"}


def test_commands_and_flags_are_as_promised():
    found = {name: list(describe_command(one)) for name, one in main.commands.items()}
    assert found == {name: text.split() for name, text in COMMANDS.items()}


@pytest.mark.parametrize(
    "record",
    [
        pyges.Config,
        pyges.Front,
        pyges.History,
        pyges.Progress,
        pyges.Result,
        pyges.forecasting.Series,
    ],
)
def test_records_can_gain_fields_anywhere(record):
    assert all(field.kw_only for field in dataclasses.fields(record))


@pytest.mark.parametrize("package", PUBLIC)
def test_type_checkers_and_editors_see_every_name(package):
    module = import_module(package)
    imported = {
        alias.name
        for node in ast.walk(ast.parse(inspect.getsource(module)))
        if isinstance(node, ast.ImportFrom)
        for alias in node.names
    }
    assert set(module.__all__) <= imported & set(dir(module))


@pytest.mark.parametrize("package", PUBLIC)
def test_the_api_page_names_every_name_with_its_members(package):
    sections = re.split(r"^## ", API_PAGE.read_text("utf-8"), flags=re.M)
    [section] = [one for one in sections if one.startswith(f"{package}\n")]
    listed = {}
    for names, rest in re.findall(r"^\| (`.*?) \|(.*)", section, re.M):
        for name in re.findall(r"`(\w+)", names):
            listed[name] = set(re.findall(r"`\.(\w+)", rest))
    assert listed == {
        name: set(members(thing)) if isinstance(thing, type) else set()
        for name, thing in exported(package).items()
    }
