"""Mend, run and review what students hand in. This needs nbgrader."""
