"""Searches among whole allocations. Costs are a matrix of whole units, a row per agent."""
