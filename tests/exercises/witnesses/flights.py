"""Witnesses for "Random flights"."""

import math

from scipy import optimize, stats

from pdtext import PearsonDirichlet, RandomFlight


def flights_spread(path, time):
    return math.sqrt(RandomFlight(2, time, speed=path).moment(2))


def flights_absorption(distance, time):
    before, after = (
        math.log(RandomFlight(3, time + h).diffusion.pdf(distance)) for h in (-0.01, 0.01)
    )
    # At the peak, absorption just cancels the growth of the diffusing light.
    return (after - before) / 0.02


def flights_ahead_of_the_front(percent):
    return optimize.brentq(lambda t: RandomFlight(2, t).diffusion.sf(t) - percent / 100, 1, 10)


def flights_units(speed, wait, time, distance):
    seconds, micrometres = time * wait, distance * speed * wait
    walk = PearsonDirichlet(2, 2, 1, length=speed * seconds)
    share = stats.poisson.pmf(1, seconds / wait)
    return [share * walk.position_pdf(micrometres), share * walk.pdf(micrometres)]


def flights_quick_turns(time, m):
    # The first m waits are over, and the next one is not.
    return stats.gamma.cdf(time, m) - stats.gamma.cdf(time, m + 1)


def flights_quick_plane(time, distance):
    return RandomFlight(2, time).pdf(distance)


def flights_quick_spread(time, wider, place):
    early, late = (RandomFlight(2, t).moment(2) for t in (time, wider**2 * time))
    return f"About {round(math.sqrt(late / early))} times"


def flights_quick_absorbed(mu, distance, time):
    return stats.expon.sf(time, scale=1 / mu)
