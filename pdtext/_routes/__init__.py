"""Every numerical method behind the laws. `base.py` says what a route must supply."""
