"""Pearson's own walk of n unit steps, whose reach is n. `methods` chooses by n and r."""
