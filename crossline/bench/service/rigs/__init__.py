"""Who may energise a cabinet, and the proof that it is safe again."""
