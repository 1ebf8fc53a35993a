"""The ledger: one file a part of the paper. A file's claims are listed in the order it has them."""

from importlib import import_module

from paircheck_proofs.claims.claim import Claim

PARTS = (
    "model",
    "two_phase",
    "adaptive_bound",
    "doubling",
    "fixed",
    "coupon",
    "matching",
    "random_bound",
    "experiment",
    "many",
    "new_strategies",
    "new_optimality",
    "new_optima",
)


def ledger() -> list[Claim]:
    modules = [import_module(f"{__name__}.{part}") for part in PARTS]
    found = (value for module in modules for value in vars(module).values())
    return list(dict.fromkeys(value for value in found if isinstance(value, Claim)))


def seeds() -> dict[str, int]:
    """Every seed that a verdict depends on."""
    from paircheck_models.phases import stages
    from paircheck_proofs.engines import simulation
    from paircheck_proofs.pieces import part_counts

    return {
        "phase two": stages.SEED,
        "experiment": simulation.SEED,
        "sampled plays": part_counts.SEED,
    }
