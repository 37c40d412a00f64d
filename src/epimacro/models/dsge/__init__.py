"""The stochastic SIR-macro model of Hamano and Katayama (2021), to first order."""

from epimacro.models.dsge.parameters import Parameters
from epimacro.models.family import Family
from epimacro.models.variables import gap, number, shared

GAPS = {
    "susceptible_gap": ("S", "susceptible"),
    "infected_gap": ("I", "infected"),
    "recovered_gap": ("R", "recovered"),
    "new_infections_gap": ("T", "new infections"),
    "infection_risk_gap": ("tau", "risk of infection"),
    "consumption_gap": ("C", "aggregate consumption"),
    "hours_gap": ("H", "aggregate hours"),
    "output_gap": ("C", "output"),
    "consumption_susceptible_gap": ("cs", "consumption of a susceptible person"),
    "consumption_infected_gap": ("ci", "consumption of an infected person"),
    "consumption_recovered_gap": ("cr", "consumption of a recovered person"),
    "hours_susceptible_gap": ("ns", "hours of a susceptible person"),
    "hours_infected_gap": ("ni", "hours of an infected person"),
    "hours_recovered_gap": ("nr", "hours of a recovered person"),
}
"""Each reported path, with its symbol in the equations and its meaning."""

STEADY = {
    **{group: f"{group} over S + I + R" for group in "SIRT"},
    **{
        symbol + group[0]: f"{meaning} of the {group}"
        for symbol, meaning in {
            "c": "consumption",
            "n": "hours",
            "u": "weekly utility",
            "U": "lifetime utility",
            "lb": "budget multiplier",
        }.items()
        for group in ("susceptible", "infected", "recovered")
    },
    "ltau": "multiplier on the risk of infection",
    "mu": "tax",
    "Gamma": "transfer",
    "A": "productivity",
    "V": "outside source of infection",
    "tau": "risk of infection",
}
"""Each symbol whose steady state is reported, as `steady_SYMBOL`."""

FAMILY = Family(
    package=__name__,
    models={"dsge": "An endemic disease with five shocks and a containment rule"},
    parameters=Parameters,
    variables={
        **{name: gap(meaning) for name, (_, meaning) in GAPS.items()},
        "shock_gap": gap("the shocked process (for the tax, 100 times its level)"),
        **shared("tax_rate", "max_residual"),
        "welfare_change": number("first-order change in S Us + I Ui on impact, per head"),
        **{f"steady_{symbol}": number(f"steady state: {text}") for symbol, text in STEADY.items()},
        **shared("pi1", "pi2", "pi3", "theta"),
        "pi4": number("transmission from outside"),
        "pi_s": number("calibrated weekly chance of losing immunity"),
        "exit_rate": number("weekly chance of recovery or death"),
    },
    period="week",
    reference="Hamano and Katayama (2021)",
)
