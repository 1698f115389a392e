"""Building codes: what the pipeline asks of one, and a folder of clauses per country."""
