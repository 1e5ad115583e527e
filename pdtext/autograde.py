"""What a course's `nbgrader_config.py` adds to `nbgrader autograde`. It needs nbgrader."""

from pdtext._grading.submissions import Submissions

__all__ = ["Submissions"]
