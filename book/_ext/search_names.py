"""Searches whose own place no title, and no term in bold, would give."""

# Under the page and the id of a section, a result or an equation.
OTHER_NAMES = {
    "book/index#where-it-comes-from": ["Le Caër"],
    "book/walks/pearson#pearson-s-problem": ["Pearson walk", "Pearson's walk", "random walk"],
    "book/walks/pearson#two-steps-in-space": ["small walk"],
    "book/walks/pearson#the-walk-of-this-book": ["sister"],
    "book/walks/notation#what-every-walk-shares": [
        "law",
        "uniform direction",
        "mean",
        "expectation",
        "expected value",
        "floor",
    ],
    "book/walks/notation#def-pearson-gamma": ["free walk", "Pearson-Gamma"],
    "book/walks/notation#def-pearson-dirichlet": ["fixed walk", "Pearson-Dirichlet", "share"],
    "book/walks/notation#def-pochhammer": ["Pochhammer"],
    "book/walks/notation#two-densities-for-each-walk": ["density", "position density"],
    "book/walks/pearson-gamma#back-to-the-density-the-bessel-function-k": [
        "Bessel function",
        "Bessel function K",
        "modified Bessel function of the second kind",
    ],
    "book/walks/pearson-gamma#the-doubling-rule": ["doubling rule"],
    "book/walks/pearson-gamma#a-step-of-length-1": ["Bessel function J"],
    "book/walks/pearson-gamma#def-hypergeometric": [
        "hypergeometric",
        "hypergeometric function",
        "hypergeometric series",
    ],
    "book/walks/pearson-dirichlet#the-law-of-a-share": ["beta law"],
    "book/walks/pearson-dirichlet#the-shadow-of-a-sphere": ["shadow"],
    "book/family/guess#a-table-of-integers": ["Table 1", "Table 2"],
    "book/family/guess#counting-pairs": ["pairs"],
    "book/family/proof#thm-main": ["main result"],
    "book/beyond/flights#from-flying-to-diffusing": ["diffusion"],
    "book/beyond/fitting#averaged-looks": ["multilook", "multi-look", "number of looks"],
    "book/beyond/fitting#walkers-that-keep-their-heading": [
        "persistence",
        "persistent walk",
        "persistent random walk",
        "correlated random walk",
    ],
}
