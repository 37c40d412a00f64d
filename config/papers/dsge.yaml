# yaml-language-server: $schema=../schemas/paper.json
title: Epidemics and Macroeconomic Dynamics
citation: Hamano and Katayama (2021)

computed:
  us_series:
    title: US cases, consumption and hours
    function: data.united_states:cases_and_activity
    sources: [covid_cases_jhu.csv, fred_md.csv, us_weekly_hours_bls.csv]
    options: {first: 2020-01-25, last: 2021-03-27}
  us_cases:
    title: US cases in the weeks of the calibration
    function: data.united_states:cases
    sources: [covid_cases_jhu.csv]
    options: {first: 2020-02-08, last: 2021-04-10}

figures:
  fig5:
    cubes: [us_series]
    caption: >-
      The US series, which stand in for the paper's unnamed data. Data: Johns Hopkins University,
      FRED-MD and the Bureau of Labor Statistics.

claims:
  calibration_target: [us_cases]
  sample: [us_series]
