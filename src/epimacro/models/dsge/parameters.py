"""What a user can set. The defaults are those of the paper's impulse responses."""

from typing import Annotated, Literal

from pydantic import Field

from epimacro.models.parameters import (
    FRACTION,
    BaseParameters,
    Horizon,
    InnerShare,
    NonNegative,
    Positive,
    parameter,
)

Persistence = Annotated[float, Field(gt=-1, lt=1)]

TABLE_2 = {
    "sigma_v": 50.199,
    "sigma_a": 0.0304,
    "sigma_alpha": 0.0001,
    "sigma_theta": 0.0001,
    "sigma_mu": 0.1654,
    "rho_v": 0.9317,
    "rho_a": 0.9598,
    "rho_alpha": 0.0042,
    "rho_theta": 0.0042,
    "rho_mu": 0.6967,
    "xi": -0.0064,
}
"""The printed posterior mode, in the order of every vector of estimated parameters."""

SHOCKS = {
    "infection": "V",
    "technology": "A",
    "preference": "alpha",
    "disutility": "theta",
    "tax": "mu",
}
"""Each shock's process, in the order of the sigmas and the rhos."""


def _sigma(name: str, shock: str, symbol: str) -> float:
    return parameter(TABLE_2[name], f"s.d. of {shock} shocks, for the likelihood", "", symbol)


class Parameters(BaseParameters):
    shock: Literal["infection", "technology", "preference", "disutility", "tax"] = parameter(
        "infection", "the shock of the impulse response"
    )
    shock_size: float = parameter(1.0, "added to the level of the process (fitted to the figures)")
    rho_v: Persistence = parameter(0.95, "persistence of infection shocks", "", "ρ_V")
    rho_a: Persistence = parameter(0.95, "persistence of technology (fitted)", "", "ρ_A")
    rho_alpha: Persistence = parameter(0.95, "persistence of preferences (fitted)", "", "ρ_α")
    rho_theta: Persistence = parameter(0.95, "persistence of disutility (fitted)", "", "ρ_θ")
    rho_mu: Persistence = parameter(0.95, "persistence of the tax (fitted)", "", "ρ_μ")
    sigma_v: NonNegative = _sigma("sigma_v", "infection", "σ_V")
    sigma_a: NonNegative = _sigma("sigma_a", "technology", "σ_A")
    sigma_alpha: NonNegative = _sigma("sigma_alpha", "preference", "σ_α")
    sigma_theta: NonNegative = _sigma("sigma_theta", "disutility", "σ_θ")
    sigma_mu: NonNegative = _sigma("sigma_mu", "tax", "σ_μ")
    xi: float = parameter(0.0, "response of the tax to log new infections", "", "ξ")
    phi: Annotated[float, Field(gt=0, le=1)] = parameter(
        0.8, "relative productivity of the infected", FRACTION, "φ^i"
    )
    beta: InnerShare = parameter(0.96 ** (1 / 52), "weekly discount factor", "", "β")
    mass: Positive = parameter(0.72862, "the model's population (fitted)", "", "S + I + R")
    steady_incidence: Annotated[float, Field(ge=0.001144, le=0.05)] = parameter(
        0.001496, "new infections a week in steady state (fitted; 0.0015 is printed)", FRACTION, "T"
    )
    population: Positive = parameter(330e6, "head count, to turn cases into per cent", "persons")
    horizon: Horizon = parameter(100, "weeks of the impulse response", "weeks")
