"""What a course's `nbgrader_config.py` adds to `nbgrader autograde`. It needs nbgrader."""

try:
    from pdtext._grading.submissions import Submissions
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f"{error}. Grading needs nbgrader: pip install nbgrader", name=error.name
    ) from None

__all__ = ["Submissions"]
