title: A study of format 1
model: [sir, sir_macro]
parameters: {weekly_hours: 45, ifr: 0.3%, horizon: 120}
scenarios: {Urban: {income: 3200}, Rural: {income: 1100}}
over: {psi: {start: 0.5, stop: 1, step: 0.5}, policy: [fixed, optimal]}
keep: [infected, dead]
keep_from: 116
