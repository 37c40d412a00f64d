# yaml-language-server: $schema=../schemas/study.json
title: Kenya, with illustrative incomes and fatality
model: sir_macro
parameters: {weekly_hours: 45, ifr: 0.3%}
scenarios: {Urban: {income: 3200}, Rural: {income: 1100}}
over: {policy: [fixed, optimal]}
