"""The SIR-macro model of Eichenbaum, Rebelo and Trabandt (2020), and its extensions.

Hamano, Katayama and Kubota (2020) add misperception, a medical limit and quarantine. Von Carnap
et al. (2020) add subsistence and fear. Equation numbers are those of Hamano et al.
"""

from epimacro.models.family import Family
from epimacro.models.sir.parameters import Parameters
from epimacro.models.variables import Variable, number, shared

FAMILY = Family(
    package=__name__,
    models={
        "sir": "Classic SIR: transmission does not depend on the economy",
        "sir_macro": "People cut consumption and work to avoid the infections that they perceive",
        "medical": "sir_macro, with mortality that rises as hospitals fill",
        "quarantine": "sir_macro, with the perceived infected kept from work",
        "quarantine_medical": "Quarantine and the medical limit together",
    },
    parameters=Parameters,
    variables={
        **shared("susceptible", "infected", "recovered", "dead", "alive", "new_infections"),
        **shared("transmission_rate", "mortality_rate", "reproduction_number", "tax_rate"),
        **shared("consumption", "hours", "consumption_gap", "hours_gap", "output_gap"),
        **shared("consumption_susceptible_gap", "hours_susceptible_gap"),
        "consumption_susceptible": Variable("consumption of a susceptible person"),
        "consumption_infected": Variable("consumption of an infected person not in quarantine"),
        "consumption_recovered": Variable("consumption of a recovered person"),
        "hours_susceptible": Variable("hours of a susceptible person", "hour"),
        "hours_infected": Variable("hours of an infected person not in quarantine", "hour"),
        "hours_recovered": Variable("hours of a recovered person", "hour"),
        "period_utility": Variable("utility of the living, per head of the initial population"),
        **shared("welfare", "welfare_loss", "max_residual"),
        **shared("pi1", "pi2", "pi3", "theta"),
        "productivity": number("calibrated output an hour, A", "hour-1"),
    },
    period="week",
    reference="Hamano, Katayama and Kubota (2020); von Carnap et al. (2020)",
)
