"""Hatchling runs this, to put in the wheel the one file of MathJax that a printed sheet holds.

It is 2.3 MB, and the smallest package that has it installs 43 MB. It goes beside the package, so
that an editable install gets it too.
"""

from importlib import resources
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class MathJaxHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        source = resources.files("mathjax") / "static/mathjax"
        for file in (source / "es5/tex-svg-full.js", source / "LICENSE"):
            build_data["force_include"][str(file)] = f"_pdtext_mathjax/{file.name}"
