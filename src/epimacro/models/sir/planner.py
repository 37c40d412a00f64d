"""The tax that maximises true welfare (eq. 6): among all paths, or within a simple rule.

Each policy returns the economy and the tax path whose equilibrium it chose. The searches run over
the log of the price, 1 + μ.
"""

from contextlib import suppress
from functools import cache
from itertools import product

import numpy as np
from scipy.optimize import OptimizeResult, minimize, minimize_scalar

from epimacro.errors import SolveError
from epimacro.models.sir.economy import Economy
from epimacro.models.sir.equilibrium import equilibrium, equilibrium_near, welfare_change
from epimacro.models.sir.gradient import welfare_gradient

Policy = tuple[Economy, np.ndarray]

# Welfare is very flat in the tax, so only the gradient can tell when to stop.
GRADIENT_GOAL = 1e-7
GRADIENT_TOLERANCE = 1e-5
KINK = " The tax grows until some people stop working, where welfare has no derivative."


class Search:
    """Tries policies, each from the last equilibrium that converged."""

    def __init__(self, e: Economy, horizon: int) -> None:
        self.e, self.horizon = e, horizon
        self.near, self.can_start = equilibrium(e, np.zeros(horizon))
        self.worst = 1 + 2 * abs(welfare_change(self.near))
        self.ceiling = np.log1p(e.mu_cap)

    def loss(self, e: Economy, tax: np.ndarray) -> float:
        weeks, solved = equilibrium_near(e, tax, self.near)
        if not solved:
            return self.worst  # sends a line search back
        self.near = weeks
        return -welfare_change(weeks)

    def climb(self, start: int, end: int, guess: np.ndarray, goal: float) -> OptimizeResult:
        """Choose the log prices of weeks start to end: one for each, or one for all."""

        def loss_and_gradient(log_price: np.ndarray) -> tuple[float, np.ndarray]:
            loss = self.loss(self.e, self.path(start, end, log_price))
            with suppress(
                ZeroDivisionError
            ):  # a complex step, at a trial price of zero or infinity
                if loss != self.worst:
                    by_week = -welfare_gradient(self.e, self.near)[start:end] * np.exp(log_price)
                    return loss, by_week.reshape(guess.size, -1).sum(axis=1)
            return self.worst, np.zeros(guess.size)

        bounds = [(None, self.ceiling)] * guess.size if np.isfinite(self.ceiling) else None
        options = {"gtol": goal, "ftol": 0, "maxiter": 1000, "maxcor": 20}
        return minimize(
            loss_and_gradient, guess, jac=True, method="L-BFGS-B", bounds=bounds, options=options
        )

    def path(self, start: int, end: int, log_price: np.ndarray) -> np.ndarray:
        tax = np.zeros(self.horizon)
        with np.errstate(over="ignore"):
            tax[start:end] = np.expm1(log_price)
        return tax


def best_policy(policy: str, e: Economy, horizon: int) -> Policy:
    search = Search(e, horizon)
    if not search.can_start or e.mu_start >= horizon:
        return e, np.zeros(horizon)  # without an equilibrium, certification then says why
    return {"optimal": optimal, "lockdown": lockdown, "proportional": proportional}[policy](search)


def optimal(search: Search) -> Policy:
    e, start, end = search.e, int(search.e.mu_start), search.horizon
    best = search.climb(start, end, np.zeros(end - start), GRADIENT_GOAL)
    slopes = np.abs(np.maximum(best.jac, best.x - search.ceiling))  # none where the cap binds
    if not slopes.max() <= GRADIENT_TOLERANCE:
        fewest_hours = min(search.near["ns"][:-1].min(), search.near["ni"][:-1].min())
        raise SolveError(
            f"the planner did not converge. The worst equation is 'optimal tax' in week "
            f"{start + slopes.argmax()}, with a gradient of {slopes.max():.2g} (tolerance "
            f"{GRADIENT_TOLERANCE:g})." + (KINK if fewest_hours < 1e-3 * e.n_star else "")
        )
    return e, search.path(start, end, best.x)


def lockdown(search: Search) -> Policy:
    """Move the start and the end in ever smaller steps, with the best level for each window."""
    first, last = int(search.e.mu_start), search.horizon
    level = np.zeros(1)

    @cache
    def best_level(start: int, end: int) -> OptimizeResult:
        return search.climb(start, end, level, 1e-3)

    infected = search.near["I"][first:last]
    wave = first + np.flatnonzero(infected >= infected.max() / 4)
    window = int(wave[0]), int(wave[-1]) + 1
    for step in (8, 3, 1):
        while True:
            level = best_level(*window).x
            starts, ends = ((edge - step, edge, edge + step) for edge in window)
            moves = {(max(a, first), min(b, last)) for a, b in product(starts, ends)}
            best = min(sorted(m for m in moves if m[0] < m[1]), key=lambda m: best_level(*m).fun)
            if best_level(*best).fun > best_level(*window).fun - 1e-9:
                break
            window = best
    return search.e, search.path(*window, search.climb(*window, level, GRADIENT_GOAL).x)


def proportional(search: Search) -> Policy:
    """Search a grid of slopes, then between the best one's neighbours."""
    none, peak = np.zeros(search.horizon), search.near["I"][int(search.e.mu_start) :].max()

    def with_rule(log_price_at_peak: float) -> Economy:
        return search.e._replace(mu_per_I=float(np.expm1(log_price_at_peak) / max(peak, 1e-12)))

    def loss(log_price_at_peak: float) -> float:
        return search.loss(with_rule(log_price_at_peak), none)

    grid = np.arange(-4, 21) / 4
    best = min(grid, key=loss)
    close = minimize_scalar(loss, bounds=(best - 0.25, best + 0.25), options={"xatol": 1e-7})
    return with_rule(close.x if close.fun < loss(0.0) - 1e-12 else 0.0), none
