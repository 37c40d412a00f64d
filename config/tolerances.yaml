# yaml-language-server: $schema=schemas/tolerances.json
# How far `epimacro check` lets a value move from baseline.csv: absolute + relative * |value|.
# The default is 1e-6 of the value. docs/checks.md says how the exceptions were measured.
tolerances:
  - ids: [dsge.lower_sigma_alpha, dsge.lower_sigma_theta, dsge.lower_rho_alpha, dsge.lower_rho_theta]
    why: Monte Carlo error at the edge of the prior, where a printed 0.0001 can come and go
    absolute: 5e-4
    may_flip: true
  - ids: [dsge.upper_sigma_alpha, dsge.upper_sigma_theta]
    why: The paper's kind of chain barely mixes in these two
    absolute: 0.1
    may_flip: true
  - ids: [dsge.lower_*, dsge.upper_*, "dsge/*posterior:lower:*", "dsge/*posterior:upper:*"]
    why: Monte Carlo error of an interval's end; chains part ways on another processor
    relative: 0.08
    may_flip: true
  - ids: [dsge.mode_*, "dsge/*:estimate:*"]
    why: An optimiser's stopping point
    relative: 1e-3
  - ids: [sceptics.mc_phi_g, sceptics.mc_k]
    why: Monte Carlo error of a median over 300 runs
    relative: 0.008
  - ids: [sceptics.mc_mu_i, sceptics.emp_mu_*, "sceptics/monte_carlo:*", "sceptics/us_estimates:*"]
    why: Searches on a nearly flat likelihood end elsewhere on another processor
    relative: 0.25
    may_flip: true
  - ids: [sceptics.strong_*, "sceptics/policies:*", "sceptics/strength:*", "sceptics/explorer:*"]
    why: Oscillations grow from rounding error, so their phase differs
    relative: 1e-3
  - ids: [uganda.*, "uganda/policies:*", "uganda/explorer:*", "misperception/optimal:*", beyond/*]
    why: Welfare is flat in the tax, so the planner can stop a step sooner or later
    relative: 1e-4
