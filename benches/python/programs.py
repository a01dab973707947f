"""Whole NumPy programs. Each takes a generator and returns a number, whose expected value is known from theory."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.random import Generator


class Program(NamedTuple):
    title: str
    run: Callable[[Generator], float]
    expected: float
    # About five standard errors.
    tolerance: float


PROGRAMS: list[Program] = []


def program(title: str, expected: float, tolerance: float) -> Callable[[Callable[[Generator], float]], None]:
    return lambda run: PROGRAMS.append(Program(title, run, expected, tolerance))


@program("Gibbs sampler, `normal(means, deviations)`", 0.8, 0.02)
def bivariate_gibbs(rng: Generator) -> float:
    """Chains on a bivariate normal distribution, whose correlation is the answer."""
    deviations, y = np.full(10_000, 0.6), np.zeros(10_000)
    for _ in range(50):
        x = rng.normal(0.8 * y, deviations)
        y = rng.normal(0.8 * x, deviations)
    return float(np.corrcoef(x, y)[0, 1])


@program("Gibbs sampler, `gamma(shapes, scales)`", 2.0, 0.08)
def gamma_gibbs(rng: Generator) -> float:
    """Rates with a gamma prior of mean 2, and Poisson counts of them."""
    exposures, rates = np.linspace(0.5, 2, 10_000), np.ones(10_000)
    for _ in range(40):
        rates = rng.gamma(2 + rng.poisson(rates * exposures), 1 / (1 + exposures))
    return float(rates.mean())


@program("Wright-Fisher, `binomial(2000, p)`", 0.42 * (1 - 1 / 2000) ** 100, 0.007)
def drift(rng: Generator) -> float:
    """Heterozygosity decays by one part in 2,000 in each generation."""
    p = np.full(5000, 0.3)
    for _ in range(100):
        p = rng.binomial(2000, p) / 2000
    return float(np.mean(2 * p * (1 - p)))


@program("Reed-Frost epidemic, `binomial(S, p)`", 0.8002, 0.005)
def epidemic(rng: Generator) -> float:
    """The share that falls ill solves 1 - z = 0.995 exp(-2z), less the first cases."""
    susceptible, ill = np.full(5000, 9950), np.full(5000, 50)
    for _ in range(40):
        ill = rng.binomial(susceptible, -np.expm1(-2e-4 * ill))
        susceptible -= ill
    return float(1 - susceptible.mean() / 10_000)


@program("Wright-Fisher, `multinomial(2000, rows)`", 0.9 * (1 - 1 / 2000) ** 50, 0.003)
def many_alleles(rng: Generator) -> float:
    rows = np.full((1000, 10), 0.1)
    for _ in range(50):
        rows = rng.multinomial(2000, rows) / 2000
    return float(1 - (rows**2).sum(axis=1).mean())


@program("Bayesian bootstrap, `dirichlet(ones, size)`", math.sqrt((200**2 - 1) / 12 / 201), 0.21)
def bayesian_bootstrap(rng: Generator) -> float:
    return float((rng.dirichlet(np.ones(200), 5000) @ np.arange(200.0)).std())


@program("Cox-Ingersoll-Ross, `noncentral_chisquare(df, array)`", 0.05 - 0.02 * math.exp(-1), 0.001)
def interest_rates(rng: Generator) -> float:
    decay, rates = math.exp(-1 / 50), np.full(10_000, 0.03)
    scale = 0.01 * (1 - decay) / 4
    for _ in range(50):
        rates = scale * rng.noncentral_chisquare(20, rates * (decay / scale))
    return float(rates.mean())


@program("Thompson sampling, `beta(a, b)` on 10 arms", 0.9, 0.05)
def bandit(rng: Generator) -> float:
    chances, wins, losses = np.linspace(0, 0.9, 10).tolist(), np.ones(10), np.ones(10)
    for _ in range(4000):
        arm = rng.beta(wins, losses).argmax()
        (wins if rng.random() < chances[arm] else losses)[arm] += 1
    return float(wins.sum() - 10) / 4000


@program("Markov chain, `choice(5, p=row)`", 0.2, 0.06)
def markov_chain(rng: Generator) -> float:
    """The columns sum to 1 too, so every state has a fifth of the visits."""
    rows = np.array([np.roll([0.4, 0.3, 0.1, 0.1, 0.1], k) for k in range(5)])
    state = visits = 0
    for _ in range(3000):
        state = rng.choice(5, p=rows[state])
        visits += state == 0
    return visits / 3000


@program("Merton's jumps, `normal(array, array)`", -0.1, 0.02)
def jump_diffusion(rng: Generator) -> float:
    log_prices = np.zeros(10_000)
    for _ in range(50):
        jumps = rng.poisson(0.02, 10_000)
        log_prices += rng.normal(-0.1 * jumps, np.sqrt(0.04 / 50 + 0.04 * jumps))
    return float(log_prices.mean())


@program("permutation test, `permuted(x, axis=1)`", math.sqrt(100 * 101 / 12 * 2 / 50), 0.21)
def permutation_test(rng: Generator) -> float:
    shuffled = rng.permuted(np.tile(np.arange(100.0), (10_000, 1)), axis=1)
    return float((shuffled[:, :50].mean(axis=1) - shuffled[:, 50:].mean(axis=1)).std())


@program("bootstrap of 50 values, `choice(x, 50)`", math.sqrt((50**2 - 1) / 12 / 50), 0.17)
def bootstrap(rng: Generator) -> float:
    x = np.arange(50.0)
    return float(np.std([rng.choice(x, 50).mean() for _ in range(2000)]))


@program("read counts, `negative_binomial(n, array)`", 50.5, 0.35)
def sequencing(rng: Generator) -> float:
    means = np.linspace(1, 100, 2000)
    return float(rng.negative_binomial(5, 5 / (5 + means), (100, 2000)).mean())


@program("option price, `standard_normal(size)`", 0.07966, 0.001)
def option(rng: Generator) -> float:
    """Black and Scholes's price of a call at the money, with a volatility of 0.2."""
    return float(
        np.mean([np.maximum(np.exp(0.2 * rng.standard_normal(10_000) - 0.02) - 1, 0).mean() for _ in range(50)])
    )


@program("the area of a circle, `random(size)`", math.pi, 0.012)
def circle(rng: Generator) -> float:
    return 4 * sum(np.count_nonzero(rng.random(10_000) ** 2 + rng.random(10_000) ** 2 < 1) for _ in range(50)) / 5e5


@program("Metropolis in a Python loop, `normal()` and `random()`", 1.0, 0.2)
def metropolis(rng: Generator) -> float:
    x = total = 0.0
    for _ in range(10_000):
        proposal = x + rng.normal(0, 2.4)
        if rng.random() < math.exp((x * x - proposal * proposal) / 2):
            x = proposal
        total += x * x
    return total / 10_000
