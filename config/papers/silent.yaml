# yaml-language-server: $schema=../schemas/paper.json
title: A Macroeconomic Model of an Epidemic with Silent Transmission and Endogenous Self-isolation
citation: Diez de los Rios (2020)

experiments:
  attention: &runs
    model: silent
    parameters:
      reading: results  # fitted: the form of eq. 56 that gives the printed figures
      attention_weeks: 13  # fitted
      attention_floor: 0.01  # fitted
    scenarios:
      Naive: {attention: 0}
      Rational: {attention: 1}
      Optimistic: {attention: 0.5}
      Time-varying: {attention: varying}
    over: {alpha: [0, 0.2, 0.4, 0.8]}
  as_printed:
    <<: *runs
    parameters: {reading: printed}
    keep: [welfare, welfare_loss, infected, dead, consumption_gap]
  long_horizon:
    model: silent
    parameters: {attention: 1, horizon: 2000}
    keep: market_work

figures:
  fig1:
    caption: The course of the disease, with weekly chances. People in the grey groups do not know their status.
  fig2a: &paths
    function: by_detection
    cubes: [attention]
    options: {scenario: Naive, shows: health}
    caption: Health with naive people, by detection α.
  fig2b:
    <<: *paths
    options: {scenario: Naive, shows: time}
    caption: Use of time by those of unknown status, with naive people, by detection α. The four lines coincide.
  fig2c:
    <<: *paths
    options: {scenario: Naive, shows: consumption}
    caption: Consumption with naive people, by detection α.
  fig3a:
    <<: *paths
    options: {scenario: Rational, shows: health}
    caption: Health with rational people, by detection α. The form of eq. 56 is fitted.
  fig3b:
    <<: *paths
    options: {scenario: Rational, shows: time}
    caption: Use of time by those of unknown status, with rational people, by detection α. The form of eq. 56 is fitted.
  fig3c:
    <<: *paths
    options: {scenario: Rational, shows: consumption}
    caption: Consumption with rational people, by detection α. The form of eq. 56 is fitted.
  fig4a:
    <<: *paths
    options: {scenario: Optimistic, shows: health}
    caption: Health with optimists, by detection α. The form of eq. 56 is fitted.
  fig4b:
    <<: *paths
    options: {scenario: Optimistic, shows: time}
    caption: Use of time by those of unknown status, with optimists, by detection α. The form of eq. 56 is fitted.
  fig4c:
    <<: *paths
    options: {scenario: Optimistic, shows: consumption}
    caption: Consumption with optimists, by detection α. The form of eq. 56 is fitted.
  fig5a:
    <<: *paths
    options: {scenario: Time-varying, shows: health}
    caption: Health with time-varying attention, by detection α. Eq. 56, and the floor and window of attention, are fitted.
  fig5b:
    <<: *paths
    options: {scenario: Time-varying, shows: time}
    caption: Use of time by those of unknown status, with time-varying attention, by detection α. Eq. 56, and the floor and window of attention, are fitted.
  fig5c:
    <<: *paths
    options: {scenario: Time-varying, shows: consumption}
    caption: Consumption with time-varying attention, by detection α. Eq. 56, and the floor and window of attention, are fitted.

tables:
  table1:
    cubes: [attention]
    caption: The parameters, computed from the targets of section 3.
  welfare:
    cubes: [attention, as_printed]
    caption: >-
      Welfare and outcomes under both readings of eq. 56. The reading "results" is fitted, as are the
      floor and the window of time-varying attention. The loss is the permanent cut in consumption
      that costs as much as the epidemic. Deaths are in per cent of the initial population.

claims:
  calibration: [attention]
  naive: [attention]
  rational: [attention]
  detection: [attention]
  horizon: [attention, long_horizon]
  optimistic: [attention]
  varying: [attention]
