"""Why a verdict holds: the ledger of claims, the engines that decide them, and certificates."""
