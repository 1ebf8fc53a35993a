from collections.abc import Callable

from paircheck_proofs.certificates.formats import Document

KINDS: dict[str, Callable[[Document], str]] = {}
