"""Silent transmission and self-isolation, from Diez de los Rios (2020)."""

from epimacro.models.family import Family
from epimacro.models.silent.parameters import Parameters
from epimacro.models.variables import SHARED, Variable, gap, number, share, shared

FAMILY = Family(
    package=__name__,
    models={"silent": "Carriers without symptoms spread the virus, and people stay home by choice"},
    parameters=Parameters,
    variables={
        **shared("susceptible", "infected", "recovered", "dead", "alive", "new_infections"),
        "severe": share("severely ill, I"),
        "asymptomatic": share("undetected carriers, A"),
        "isolated": share("detected and isolated carriers, Q"),
        "recovered_known": share("recovered who know it, R"),
        "recovered_unknown": share("recovered who do not know it, Z"),
        **shared("transmission_rate", "mortality_rate", "reproduction_number"),
        "attention_level": Variable("attention to the epidemic, m"),
        "market_work": Variable("share of time in market work, status unknown"),
        "home_work": Variable("share of time in home production, status unknown"),
        "social_leisure": Variable("share of time in social leisure, status unknown"),
        "home_leisure": Variable("share of time in leisure at home, status unknown"),
        "hours": SHARED["hours"]._replace(units="1"),  # the paper's unit is all available time
        **shared("consumption", "consumption_gap", "hours_gap", "output_gap"),
        "home_consumption_gap": gap("consumption of the home good"),
        **shared("welfare", "welfare_loss", "max_residual"),
        "theta_0": number("calibrated constant of utility"),
        "theta_l": number("calibrated weight of leisure"),
        "omega_c": number("calibrated weight of the home good"),
        "omega_l": number("calibrated weight of leisure at home"),
        "A_k": number("calibrated productivity in the market"),
        "A_h": number("calibrated productivity at home"),
        "pi_n": number("calibrated transmission in market work"),
        "pi_l": number("calibrated transmission in social leisure"),
        "pi_h": number("calibrated transmission at home"),
        "pi_ra": number("weekly chance of recovery, mild illness"),
        "pi_ri": number("weekly chance of recovery, severe illness"),
        "pi_di": number("weekly chance of death, severe illness"),
    },
    period="week",
    reference="Diez de los Rios (2020)",
)
