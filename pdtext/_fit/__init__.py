"""Maximum likelihood for the shape of a law, and for its scale if it has one.

`data` checks the distances and `sample` arranges them. `likelihood` evaluates one shape, `profile`
joins those values into a curve, and `result` reads estimates and intervals from it, with `scale`
for those of the scale. `family` says what differs between the laws, and `flaws` finds what in the
data misleads a fit. `binning` serves `goodness`. docs/fitting.md gives the method and limits.
"""
