"""Prints what ioh does. code-ioh.spec.js runs it with the real package and with the page's."""

import tempfile

import ioh
import numpy as np


def say(label, value):
    if isinstance(value, (float, np.ndarray)):
        value = type(value).__name__, [f"{it:.9g}" for it in np.ravel(value)]
    print(label, value)


def attempt(act, *given):
    try:
        return act(*given)
    except (TypeError, ValueError) as error:
        return type(error).__name__


def describe(problem):
    state = problem.state
    say("count", (state.evaluations, state.has_improved))
    say("found", (state.optimum_found, state.final_target_found))
    say("best", np.append(state.current_best.x, state.current_best.y))


for fid in range(1, 25):
    problem = ioh.get_problem(fid, instance=fid, dimension=3, problem_class=ioh.ProblemClass.BBOB)
    say(problem, np.append(problem.optimum.x, [problem.optimum.y, problem([0.5, -1.25, 3.75])]))

problem = ioh.get_problem("Rastrigin", 2, 3)
meta = problem.meta_data
say(meta, (meta.problem_id, meta.name, meta.instance, meta.n_variables, meta.final_target))
say(meta.optimization_type, np.append(problem.bounds.lb, problem.bounds.ub))
describe(problem)
first = problem.state
grid = np.arange(12.0).reshape(3, 4) / 4
for x in [
    [1, 2, 3],
    (1.5, 2, 3),
    np.array([0, 1, -1]),
    np.array([0.1, 0.2, 0.3], dtype=np.float32),
    grid[:, 1],
    grid.T,
    np.array([3.0, 2.0, 1.0])[::-1],
    np.array([1.0, 2.0, 0.5], dtype=">f8"),
    np.frombuffer(bytes(25), offset=1),
    np.ones(4),
    np.array([0.0, np.nan, 0.0]),
    [[1, 2, 3]],
    [np.zeros(3), np.ones(3)],
    [[1, 2, 3], [1]],
    [1, 2],
    [],
    np.ones((3, 1)),
    [np.nan, 0, 0],
    [[np.inf, 0, 0], [0, 0, 0]],
    3.0,
    "abc",
    None,
    np.ones((1, 1, 3)),
    problem.optimum.x + 1e-7,
    problem.optimum.x,
]:
    say("value", attempt(problem, x))
    describe(problem)
problem.reset()
problem([1, 2, 3])
say("error", problem.state.current_best_internal.y)
say("a state is a copy", first.evaluations)
say("last", problem.state.current.x)
problem.reset()
describe(problem)

for given in [(25, 1, 2), ("sphere", 1, 2), (1, 1, 1), (1.0, 1, 2), (np.int64(3), 0, 2), (5,)]:
    say(given, attempt(ioh.get_problem, *given))
say("class", ioh.problem.Sphere(2, 4))
say("suite", [repr(it) for it in ioh.suite.BBOB([1, 2], [1, 2], [2, 3])])

logger = ioh.logger.Analyzer(
    [ioh.logger.trigger.ALWAYS], root=tempfile.mkdtemp(), algorithm_name="A", store_positions=True
)
problem.attach_logger(logger)
say("logged", problem([1, 1, 1]))
logger.close()
