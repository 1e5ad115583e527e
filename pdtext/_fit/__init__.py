"""Maximum likelihood for the shape of a law, and for its scale if it has one.

`data` checks the distances and `sample` arranges them. `likelihood` evaluates one shape, `profile`
joins those values into a curve, and `result` reads estimates and intervals from it, with `region`
for those of the scale and of quantiles. `family` says what differs between the laws, and `tables`
builds the walks'. `flaws` and `vagueness` find why a fit may mislead. docs/fitting.md has the rest.
"""
