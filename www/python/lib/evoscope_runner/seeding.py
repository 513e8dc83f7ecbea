"""Makes every usual source of random numbers follow from the seed."""

import random
import sys
from typing import Any

import numpy as np

# What `default_rng()` or `random.seed()` would otherwise take from the system.
_entropy = random.Random()
_seed_from = random.Random.seed


def _seed(self: random.Random, a: Any = None, version: int = 2) -> None:
    _seed_from(self, _entropy.getrandbits(128) if a is None else a, version)


def seed_everything(seed: int) -> None:
    _entropy.seed(f"entropy {seed}")
    vars(np.random.bit_generator)["randbits"] = _entropy.getrandbits
    random.Random.seed = _seed  # type: ignore[method-assign]
    vars(random)["seed"] = vars(random)["_inst"].seed
    seed_generators(seed)


def seed_generators(seed: int) -> None:
    """As random.seed(seed) and np.random.seed(seed), which takes only 32 bits at a time."""
    random.seed(seed)
    np.random.seed(seed if seed < 2**32 else np.array(divmod(seed, 2**32), dtype=np.uint32))


def keep_pycma_off_the_clock() -> None:
    """Unless it is given a seed, it takes one from the time. NaN has it draw from np.random as is."""
    options = sys.modules.get("cma.options_parameters")
    if options:
        options.cma_default_options["seed"] = np.nan
