tolerances:
