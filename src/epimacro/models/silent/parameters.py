"""What a user can set. The defaults are those of the paper's section 3, with rational people."""

from typing import Annotated, Literal

from pydantic import Field

from epimacro.errors import InputError
from epimacro.models.parameters import (
    FRACTION,
    BaseParameters,
    Horizon,
    InnerShare,
    Positive,
    Share,
    parameter,
)

# At 1 or below, someone in isolation would have no consumption or no leisure at all.
Elasticity = Annotated[float, Field(gt=1)]


class Parameters(BaseParameters):
    alpha: Share = parameter(0.0, "share of mild cases that are detected", FRACTION, "α")
    attention: Share | Literal["varying"] = parameter(
        1.0, "0 is naive and 1 rational; varying follows deaths and time (eq. 59)", FRACTION, "m̄"
    )
    attention_weeks: Annotated[int, Field(ge=1, le=1000)] = parameter(
        13, "weeks of deaths that raise attention (fitted; 12 is printed)", "weeks"
    )
    attention_floor: Annotated[float, Field(gt=0, lt=0.99)] = parameter(
        0.01, "varying attention at the outbreak (fitted; 0 is printed)", FRACTION
    )
    r0: Positive = parameter(2.5, "reproduction number with nobody isolated (eq. 57)", "", "R_0")
    ifr: Share = parameter(0.002, "infection fatality ratio", FRACTION)
    severe_share: InnerShare = parameter(0.25, "infections that are severe", FRACTION, "π_i")
    severe_time: Annotated[float, Field(gt=0, le=1)] = parameter(
        2 / 3, "time left to the severely ill", FRACTION, "n̄^i"
    )
    illness_days: Annotated[float, Field(ge=7)] = parameter(
        14.0, "mean time to recovery or death", "days", "7 / π_r^a"
    )
    eta: Elasticity = parameter(3.0, "elasticity between the market and the home good", "", "η")
    sigma: Elasticity = parameter(3.0, "elasticity between social and home leisure", "", "σ")
    income: Positive = parameter(58_000.0, "income before the epidemic", "dollars a year")
    value_of_life: Positive = parameter(3_500_000.0, "value of a life", "dollars")
    initial_infected: Annotated[float, Field(ge=0, lt=1)] = parameter(
        1e-4, "share infected in week 0", FRACTION, "ε"
    )
    beta: InnerShare = parameter(0.96 ** (1 / 52), "weekly discount factor", "", "β")
    horizon: Horizon = parameter(1000, "weeks until a vaccine ends the epidemic", "weeks", "H")
    reading: Literal["results", "printed"] = parameter(
        "results", "eq. 56 as fitted to the paper's figures (results), or as printed"
    )

    @property
    def cost(self) -> float:
        return self.horizon / 100

    def check(self, model: str) -> None:
        if self.ifr > self.severe_share:
            raise InputError(
                f"ifr={self.ifr:g} must not exceed severe_share={self.severe_share:g}, because "
                "only the severely ill die."
            )
