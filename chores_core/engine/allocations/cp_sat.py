"""Runs OR-Tools' CP-SAT so that it is repeatable, and stops with the budget."""

import math
import threading
from typing import Any

from chores_core.engine.budget import Budget, OutOfTime
from chores_core.engine.parallel import POLL_SECONDS, claim_cores
from chores_core.model.errors import InternalError

# An LP over the whole model from the start settles skewed tables that otherwise run out of time.
FULL_RELAXATION: dict[str, Any] = {
    "linearization_level": 2,
    "add_lp_constraints_lazily": False,
    "cp_model_presolve": False,
}
EFFORT_OF_A_SOLVER_SECOND, EFFORT_OF_A_CALL = 2.2, 0.003


def new_model() -> Any:
    from ortools.sat.python import cp_model

    return cp_model.CpModel()


def weighted_sum(variables: Any, weights: Any) -> Any:
    from ortools.sat.python import cp_model

    return cp_model.LinearExpr.weighted_sum(variables, weights)


def solution(model: Any, budget: Budget, effort: float = math.inf, **parameters: Any) -> Any:
    """A solver that holds a solution, or None if there is none. Raises OutOfTime otherwise.

    `effort` is in the solver's own counted seconds. Once it is spent, the best so far will do.
    """
    from ortools.sat.python import cp_model

    while True:
        budget.check()
        solver = cp_model.CpSolver()
        # One worker makes the answer repeatable. Ctrl-C stays with Python.
        own: dict[str, Any] = {"num_workers": 1, "catch_sigint_signal": False}
        own["max_deterministic_time"] = min(effort, budget.effort_left / EFFORT_OF_A_SOLVER_SECOND)
        for name, value in (own | parameters).items():
            setattr(solver.parameters, name, value)
        status = _run(solver, model, budget)
        budget.spend(solver.deterministic_time * EFFORT_OF_A_SOLVER_SECOND + EFFORT_OF_A_CALL)
        if status == cp_model.INFEASIBLE:
            return None
        if status == cp_model.MODEL_INVALID:
            raise InternalError(f"CP-SAT refused a model: {model.validate()}")
        if status != cp_model.UNKNOWN:
            return solver
        effort *= 4


def _run(solver: Any, model: Any, budget: Budget) -> Any:
    status = []
    search = threading.Thread(target=lambda: status.append(solver.solve(model)), daemon=True)
    with claim_cores(1, budget) as claimed:
        if not claimed:
            raise OutOfTime
        search.start()
        try:
            while search.is_alive() and budget.remaining:
                search.join(POLL_SECONDS)
        finally:
            while search.is_alive():
                solver.stop_search()
                search.join(POLL_SECONDS)
    return status[0]
