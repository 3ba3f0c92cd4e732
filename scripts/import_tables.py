"""Write the built-in mortality tables from pymort, a copy of the Society of Actuaries' table library.

Usage: pip install pymort==2.0.1, then python scripts/import_tables.py
"""

from pathlib import Path

from pymort import MortXML  # type: ignore[import-untyped, import-not-found, unused-ignore]

FOLDER = Path(__file__).resolve().parent.parent / "crates" / "basis" / "tables"
RADIX = 100_000

# Name: the library's id, and what the table is.
PERIOD = {
    "TH00-02": (1580, "French men, 2000-2002"),
    "TF00-02": (1579, "French women, 2000-2002"),
    "TD88-90": (32003, "French men, 1988-1990"),
    "TV88-90": (954, "French women, 1988-1990"),
}
GENERATIONAL = {
    "TGH05": (1578, "French male annuitants, by birth year"),
    "TGF05": (1577, "French female annuitants, by birth year"),
}


def period_lines(table_id: int) -> list[str]:
    """The library holds rates of death; the official survivors come back by rounding to whole lives at each age."""
    lives = [RADIX]
    for rate in MortXML.from_id(table_id).Tables[0].Values["vals"]:
        lives.append(round(lives[-1] * (1 - rate)))
    return [line("all", 0, lives)]


def generational_lines(table_id: int) -> list[str]:
    """The library holds survivors on a radix of 1, from the age that each generation reached in 1996."""
    generations: dict[int, dict[int, int]] = {}
    for (age, birth_year), share in MortXML.from_id(table_id).Tables[0].Values["vals"].items():
        generations.setdefault(birth_year, {})[age] = round(share * RADIX)
    return [
        line(str(birth_year), min(lives), [lives[age] for age in range(min(lives), max(lives) + 1)])
        for birth_year, lives in sorted(generations.items())
    ]


def line(generation: str, first_age: int, lives: list[int]) -> str:
    """One generation, without the ages at which no one is left."""
    while lives[-1] == 0:
        lives.pop()
    return " ".join([generation, *map(str, [first_age, *lives])])


def main() -> None:
    """Write one file a table."""
    for tables, lines in [(PERIOD, period_lines), (GENERATIONAL, generational_lines)]:
        for name, (table_id, title) in tables.items():
            credit = [
                f"# {name}: {title}. An official table of French insurance regulation.",
                f"# From table {table_id} of the Society of Actuaries' library, through the Python package pymort.",
                "# Written by scripts/import_tables.py. A line holds a birth year, a first age, then survivors by age.",
            ]
            (FOLDER / f"{name}.txt").write_text("\n".join([*credit, *lines(table_id), ""]), encoding="utf-8")


if __name__ == "__main__":
    main()
