"""A script in the manner of a course's: a main loop, a logger, a plot, and a second file.

It draws no random numbers, so its runs are the same with the real ioh.
"""

import matplotlib.pyplot as plt
from compass import search
from ioh import ProblemClass, get_problem, logger

budget = 300


def create_problem(fid):
    problem = get_problem(fid, dimension=3, instance=2, problem_class=ProblemClass.BBOB)
    log = logger.Analyzer(root="data", folder_name=f"f{fid}", algorithm_name="Compass, v2")
    problem.attach_logger(log)
    return problem, log


if __name__ == "__main__":
    for fid in (1, 8):
        problem, log = create_problem(fid)
        for step in (1.0, 0.7, 2.3):
            search(problem, step, budget)
            print(f"f{fid}: {problem.state.current_best.y:.4f}")
            problem.reset()
        log.close()
    figure, (left, right) = plt.subplots(1, 2)
    (line,) = left.plot([1, 2], [3, 4])
    plt.savefig("convergence.png")
