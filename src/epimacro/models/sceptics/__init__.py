"""The behavioural SEIRD economy of Proaño, Kukacka and Makarewicz (2024)."""

from epimacro.models.family import Family
from epimacro.models.sceptics.parameters import Parameters
from epimacro.models.variables import Variable, share, shared

FAMILY = Family(
    package=__name__,
    models={"sceptics": "Lockdowns breed scepticism, and sceptics undo lockdowns"},
    parameters=Parameters,
    variables={
        **shared("susceptible", "infected", "recovered", "dead", "alive", "new_infections"),
        "exposed": share("exposed"),
        "ever_infected": share("infected at least once"),
        "new_cases": share("new cases since the day before"),
        "new_deaths": share("new deaths since the day before"),
        "sceptic_share": Variable("share of sceptics"),
        **shared("transmission_rate", "mortality_rate", "reproduction_number"),
        **shared("output_gap", "max_residual"),
    },
    period="day",
    reference="Proaño, Kukacka and Makarewicz (2024)",
)
