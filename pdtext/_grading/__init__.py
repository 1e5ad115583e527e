"""Mend, run and review what students hand in. Only a course that is being graded imports this."""
