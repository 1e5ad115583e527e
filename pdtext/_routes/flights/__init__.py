"""A random flight of reach 1: `mixture` adds eq. F-1 term by term, and `summed` has its sum."""
