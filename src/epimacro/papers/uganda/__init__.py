"""Von Carnap et al. (2020), The Macroeconomics of Pandemics in Developing Countries."""
