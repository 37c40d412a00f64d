"""What a user can set. No one set of values gives all the paper's results, hence the presets."""

from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from epimacro.errors import InputError
from epimacro.models.parameters import (
    FRACTION,
    BaseParameters,
    Horizon,
    NonNegative,
    Positive,
    Share,
    parameter,
)

Days = Annotated[float, Field(ge=1)]

_SECTION_4 = {
    "phi_g": 2.5,
    "ifr": 0.02,
    "mu_i": 1.0,
    "mu_y": 1.0,
    # The rest is fitted: the paper does not state these units.
    "signal_unit": "share",
    "policy_scale": 100.0,
    "pull_scale": 20_000.0,
    "push_scale": 100.0,
    "lag": 2,
}

PRESETS: dict[str, dict[str, Any]] = {
    "section3": {},
    "section4": _SECTION_4,
    # All fitted, and at odds with Table 1: it shows only that section 5's results can occur.
    "refit": _SECTION_4
    | {"policy_scale": 140.0, "lag": 1, "beta0": 3 / 18, "alpha_i": 0.1, "alpha_b": 0.02},
    "section6": {"population": 330e6, "mu_y": 10.0},
}


class Parameters(BaseParameters):
    preset: Literal["section3", "section4", "refit", "section6"] = parameter(
        "section3", "the set of defaults; those shown are section3's"
    )
    scepticism: bool = parameter(True, "off keeps the share of sceptics at zero")
    variant: Literal["I/Y", "I/N", "D/Y", "D/N"] = parameter(
        "I/Y", "people heed new cases (I) or deaths (D), and output (Y) or not (N)"
    )
    phi_g: NonNegative = parameter(0.025, "strength of containment", "", "φ_g")
    mu_i: NonNegative = parameter(2.5, "pull of cases or deaths towards compliance", "", "μ_i")
    mu_y: NonNegative = parameter(100.0, "push of lost output towards scepticism", "", "μ_y")
    beta0: NonNegative = parameter(0.125, "transmission without containment", "a day", "β_0")
    ifr: Share = parameter(0.072, "infection fatality ratio", FRACTION, "γ_D / γ")
    illness_days: Days = parameter(18.0, "mean time to recovery or death", "days", "1 / γ")
    incubation_days: Days = parameter(5.2, "mean time from exposure to illness", "days", "1 / σ")
    gamma_s: Share = parameter(0.0, "daily loss of immunity", FRACTION, "γ_S")
    explosive_mortality: bool = parameter(False, "mortality rises once hospitals are full (eq. 14)")
    max_ifr: Share = parameter(0.1, "its limit, times illness_days", FRACTION, "γ_D^max / γ")
    hospital_capacity: NonNegative = parameter(
        350_000.0, "infected that can be served", "persons", "Î"
    )
    alpha_y: Annotated[float, Field(ge=0, lt=1)] = parameter(
        0.95, "persistence of output", "", "α_y"
    )
    alpha_i: NonNegative = parameter(0.005, "output lost to illness", "", "α_i")
    alpha_b: NonNegative = parameter(0.04, "output lost to containment", "", "α_b")
    population: Positive = parameter(83e6, "head count (assumed: Germany)", "persons", "N_0")
    initial_cases: NonNegative = parameter(100.0, "infected on day 0", "persons", "I_0")
    signal_unit: Literal["persons", "share"] = parameter(
        "persons", "cases and deaths count as persons, or as a share of population (fitted)"
    )
    policy_scale: Positive = parameter(1e-5, "turns cases into the policy's signal G (fitted)")
    pull_scale: NonNegative = parameter(1e-5, "turns cases or deaths into the pull (fitted)")
    push_scale: NonNegative = parameter(1.0, "turns the output gap into the push (fitted)")
    lag: Annotated[int, Field(ge=1, le=1000)] = parameter(
        1, "days until cases or deaths move transmission (fitted)", "days"
    )
    horizon: Horizon = parameter(1200, "the last day, which is kept", "days")

    @model_validator(mode="before")
    @classmethod
    def _with_preset(cls, values: dict[str, Any]) -> dict[str, Any]:
        return PRESETS.get(values.get("preset", ""), {}) | values

    @property
    def periods(self) -> int:
        return self.horizon + 1

    @property
    def cost(self) -> float:
        return self.horizon / 1000

    def check(self, model: str) -> None:
        if self.population < self.initial_cases:
            raise InputError(
                f"population={self.population:g} is below initial_cases={self.initial_cases:g}. "
                "Both count persons."
            )
        if self.explosive_mortality and not 0 <= self.max_ifr - self.ifr <= self.illness_days - 1:
            raise InputError(
                f"With explosive_mortality, max_ifr={self.max_ifr:g} must be at least "
                f"ifr={self.ifr:g}, and illness_days long enough that daily exits stay below 1."
            )
