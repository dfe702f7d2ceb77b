"""From files to typed plans: signals, parameters, expressions, steps and clauses."""
