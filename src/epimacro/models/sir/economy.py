"""From a user's targets to the constants of the equations."""

from math import inf, log
from typing import NamedTuple

from epimacro.models.sir.parameters import Parameters


class Economy(NamedTuple):
    """The constants of one model, by the week. A star marks a pre-epidemic level."""

    A: float
    theta: float
    c_bar: float
    beta: float
    phi: float
    pi1: float
    pi2: float
    pi3: float
    pi_r: float
    pi_d: float
    kappa: float
    """Weight of I² in mortality: (ψ - ψ̄)² with the medical limit, else 0."""
    psi: float
    rho: float
    rho_in_value: float
    """Fear as it enters the susceptible's value: ρ as printed, else 1."""
    q: float
    """Share of the infected who are in quarantine: ψ with quarantine, else 0."""
    cq: float
    mu_cap: float
    mu_start: float
    """The first week with a tax."""
    mu_per_I: float
    """The part of the tax that follows infections. People take the tax as given all the same."""
    I0: float
    c_star: float
    n_star: float
    U_star: float


def calibrate(model: str, p: Parameters) -> Economy:
    c_star, c_bar, n_star = p.income / 52, p.subsistence / 52, p.weekly_hours
    A = c_star / n_star
    theta = A / (n_star * (c_star - c_bar))
    shopping, working = (0.0, 0.0) if model == "sir" else (p.consumption_share, p.work_share)
    b = p.contact_rate
    has_quarantine = "quarantine" in model
    return Economy(
        A=A,
        theta=theta,
        c_bar=c_bar,
        beta=p.beta,
        phi=p.phi,
        pi1=b * shopping / c_star**2,
        pi2=b * working / n_star**2,
        pi3=b * (1 - shopping - working),
        pi_r=p.exit_rate * (1 - p.ifr),
        pi_d=p.exit_rate * p.ifr,
        kappa=(p.psi - p.psi_bar) ** 2 if "medical" in model else 0.0,
        psi=1.0 if model == "sir" else p.psi,
        rho=p.rho,
        rho_in_value=p.rho if p.reading == "printed" else 1.0,
        q=p.psi if has_quarantine else 0.0,
        cq=p.compensation * c_star if has_quarantine else c_star,
        mu_cap=inf if p.tax_cap is None else p.tax_cap,
        mu_start=float(p.start_week),
        mu_per_I=0.0,
        I0=p.initial_infected,
        c_star=c_star,
        n_star=n_star,
        U_star=(log(c_star - c_bar) - theta / 2 * n_star**2) / (1 - p.beta),
    )
