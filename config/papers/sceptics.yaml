# yaml-language-server: $schema=../schemas/paper.json
title: Belief-driven dynamics in a behavioral SEIRD macroeconomic model with sceptics
citation: Proaño, Kukacka and Makarewicz (2024)

computed:
  vaccines:
    title: Doubts about vaccines in 2018
    function: data.vaccines:attitudes
    sources: [wellcome_vaccine_attitudes.csv, world_countries_110m.geojson]

figures:
  fig2:
    cubes: [vaccines]
    caption: >-
      Doubts about vaccines in 2018, in the Equal Earth projection. Data: Wellcome Global Monitor,
      Our World in Data and Natural Earth.

claims:
  vaccines: [vaccines]
