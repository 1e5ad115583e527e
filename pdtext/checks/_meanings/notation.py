"""The letters that mean one thing throughout the book, unless a page says otherwise."""

from typing import Any

import sympy as sp

from pdtext.checks._meanings import special, variables, walks

# Three generic cases, so that swapping two letters, or a special value, cannot hide an error.
_POINTS: dict[str, Any] = {
    "d": [4, 3, 5],
    "n": [3, 5, 2],
    "h": [1, 2, 1],
    "j": [2, 4, 3],
    "k": [5, 2, 7],
    "r": [0.37, 0.61, 0.83],
    "rho": [0.31, 0.23, 0.17],
    "s": [1.3, 0.7, 2.9],
    "t": [1.9, 2.3, 1.4],
    "x": [0.43, 0.29, 0.71],
    "z": [0.19, 0.13, -0.11],
    "l": [1.7, 2.6, 0.9],
    "a": [2.3, 1.6, 3.7],
    "b": [1.2, 3.1, 2.4],
    "c": [6.4, 7.3, 8.9],
    "nu": [2.7, 1.8, 3.4],
}

NOTATION: dict[str, Any] = _POINTS | {
    "e": sp.E,
    "i": sp.I,
    "pi": sp.pi,
    "infty": sp.oo,
    "first": 0,
    "q": "d",
    "beta": "(n - 1)(d - 1)/2",
    "B": walks.matching_count,
    "w": walks.solved_weight,
    "p": walks.own_position_density,
    "omega": walks.own_distance_density,
    "g": walks.package_g,
    "psi": walks.package_psi,
    "Phi": walks.free_cf,
    "Phi_G": walks.free_cf,
    "Phi_D": walks.fixed_cf_series,
    "Omega": special.sphere_cf,
    "J": special.bessel_j,
    "K": special.bessel_k,
    "C": variables.cosine,
    "L": variables.share,
    "S": variables.total_or_step,
    "R_D": variables.fixed_distance,
    "R_G": variables.free_distance,
    "R": variables.fixed_distance,
    # A linear relation between vectors is tested on their first coordinates.
    "vec_U": variables.direction,
    "vec_R_D": variables.fixed_coordinate,
    "vec_R_G": variables.free_coordinate,
}
