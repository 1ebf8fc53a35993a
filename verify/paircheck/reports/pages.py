from paircheck.reports.words import Record


def render(results: Record) -> dict[str, str]:
    return {}
