"""What a user can set. The defaults are the papers' calibration to the United States."""

from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from epimacro.errors import InputError
from epimacro.models.parameters import (
    FRACTION,
    MAX_HORIZON,
    BaseParameters,
    Horizon,
    InnerShare,
    NonNegative,
    Positive,
    Share,
    parameter,
)
from epimacro.models.sir.classic import contact_rate_for

Tax = Annotated[float, Field(gt=-1)]

POLICY_COSTS = {"fixed": 1, "optimal": 30, "lockdown": 250, "proportional": 20}


class Parameters(BaseParameters):
    alternatives = frozenset({"final_size", "r0"})

    income: Positive = parameter(58_000.0, "income before the epidemic", "dollars a year", "52 c")
    weekly_hours: Annotated[float, Field(gt=0, le=168)] = parameter(
        28.0, "hours worked before the epidemic", "hours a week", "n"
    )
    subsistence: NonNegative = parameter(0.0, "consumption to survive", "dollars a year", "52 c̄")
    ifr: Share = parameter(0.005, "infection fatality ratio", FRACTION, "π_d / (π_r + π_d)")
    final_size: InnerShare | None = parameter(
        0.6, "share recovered or dead in week 250 of classic SIR; replaces r0", FRACTION
    )
    r0: Positive | None = parameter(None, "basic reproduction number; replaces final_size")
    consumption_share: Share = parameter(1 / 6, "transmission through consumption", FRACTION)
    work_share: Share = parameter(1 / 6, "transmission through work", FRACTION)
    illness_days: Annotated[float, Field(ge=7)] = parameter(
        18.0, "mean time to recovery or death", "days", "7 / (π_r + π_d)"
    )
    initial_infected: Annotated[float, Field(ge=0, lt=1)] = parameter(
        0.001, "share infected in week 0", FRACTION, "I_0"
    )
    beta: InnerShare = parameter(0.96 ** (1 / 52), "weekly discount factor", "", "β")
    phi: Annotated[float, Field(gt=0, le=1)] = parameter(
        0.8, "relative productivity of the infected", FRACTION, "φ^i"
    )
    psi: NonNegative = parameter(1.0, "perceived over true infections", "", "ψ")
    psi_bar: NonNegative = parameter(0.0513, "medical capacity over infections", "", "ψ̄")
    rho: NonNegative = parameter(1.0, "fear: perceived over true risk of shops and work", "", "ρ")
    compensation: Positive = parameter(
        0.8, "consumption in quarantine over its pre-epidemic level (assumed)", FRACTION, "Γ / c"
    )
    policy: Literal["fixed", "optimal", "lockdown", "proportional"] = parameter(
        "fixed",
        "the given tax; or the best of all paths, of flat taxes with a start and an end, or of "
        "taxes proportional to infections",
    )
    tax: Tax | tuple[Tax, ...] = parameter(
        0.0, "consumption tax; a list goes by week, with zero after it", FRACTION, "μ_c"
    )
    tax_cap: NonNegative | None = parameter(None, "highest tax, under any policy", FRACTION)
    start_week: Annotated[int, Field(ge=0, le=MAX_HORIZON)] = parameter(
        0, "first week that may have a tax, under any policy", "weeks"
    )
    horizon: Horizon = parameter(250, "weeks solved", "weeks", "H")
    reading: Literal["results", "printed"] = parameter(
        "results", "fear enters choices only (results), or the susceptible's value too (printed)"
    )

    @model_validator(mode="before")
    @classmethod
    def _one_target(cls, values: dict[str, Any]) -> dict[str, Any]:
        if values.get("r0") is not None:
            return {**values, "final_size": None}
        return {name: value for name, value in values.items() if value is not None}

    @property
    def exit_rate(self) -> float:
        return 7 / self.illness_days

    @property
    def contact_rate(self) -> float:
        """The b of T = b S I, at pre-epidemic consumption and hours."""
        if self.r0 is not None:
            return self.r0 * self.exit_rate
        return contact_rate_for(self.final_size, self.exit_rate, self.initial_infected)

    @property
    def cost(self) -> float:
        return super().cost * POLICY_COSTS[self.policy]

    def check(self, model: str) -> None:
        if self.subsistence >= self.income:
            raise InputError(
                f"subsistence={self.subsistence:g} must be below income={self.income:g}, or "
                "utility is undefined. Both are amounts a year."
            )
        if self.consumption_share + self.work_share > 1:
            raise InputError(
                f"consumption_share={self.consumption_share:g} and work_share={self.work_share:g} "
                "are shares of all transmission, so they must not add up to more than 1."
            )
        if self.policy == "fixed" and isinstance(self.tax, tuple) and any(self.tax[self.horizon :]):
            raise InputError(f"tax lists {len(self.tax)} weeks, more than horizon={self.horizon}.")
        if "quarantine" in model:
            self._check_quarantine()
        _ = self.contact_rate  # raises if final_size is out of reach

    def _check_quarantine(self) -> None:
        if self.psi > 1:
            raise InputError(
                f"psi={self.psi:g} must be at most 1 with quarantine, where it is also the share "
                "of the infected who are quarantined."
            )
        if self.compensation * self.income <= self.subsistence:
            raise InputError(
                f"compensation={self.compensation:g} of income={self.income:g} leaves people in "
                f"quarantine at or below subsistence={self.subsistence:g}."
            )
