"""Put data into cells, and give each cell its probability under a law, for `goodness`.

`histograms` serves binned data and `raw` the rest. `rounding` and `ties` find out how raw values
were stored, and know no law. docs/goodness.md gives the method and limits.
"""
