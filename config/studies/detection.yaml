# yaml-language-server: $schema=../schemas/study.json
title: Detection and attention, with eq. 56 as printed
model: silent
parameters: {reading: printed, horizon: 400}
over:
  alpha: {start: 0, stop: 0.5, step: 0.05}
  attention: {start: 0, stop: 1, step: 0.1}
keep: [infected, dead, consumption_gap]
