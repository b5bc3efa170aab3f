"""The units that a record's notes state, in a title, a comment or a closing line."""

import re
from collections.abc import Iterator

from wavelib.io import units
from wavelib.io.columns import Column

_WORD = re.compile(r"(?<![\w/^:.-])[a-zμ]+(?![\w/^-]|[:.]\w| ?s\W*-\d)|(?<=:)[a-z]+$")
_VALUE = re.compile(r"[)\]]? *([:=] *[-+]?\.?\d|[,;]? *[-+]?[\d.]+\W*$)")
_ELEVATION = r"eta|η|elev|surface|heave|level|displacement|wave ?heights?|amplitudes?|pressure"
_GENERAL = r"\bunits?\b|\bvalues\b|\bdata\b|\ball\b|\breadings\b|\blengths\b|dimensions"
_OTHER = r"depth|posit|locat|distan|coord|\b[xy]\b|offset|resol|accura|calib|wind|spacing|width"
_TIME = r"\btimes?\b|\bt\b|\bzeit\b"


def _mentions(notes: list[str]) -> Iterator[tuple[str, str, str]]:
    """Each word that may be a unit, with the words that lead up to it, and its whole line.

    A quantity, as in "47 cm" or "depth (m): 5", is none. Nor is part of "yyyy-mm-dd".
    """
    for line in map(units.plain, notes):
        since = 0
        for word in _WORD.finditer(line):
            before, after = line[since : word.start()], line[word.end() :]
            is_unit = units.metres(word[0]) or units.pascals(word[0]) or units.seconds(word[0])
            bracketed = re.search(r"([(\[]|units? ?[:=]) ?$", before) and not re.match(
                r" ?\w", after
            )
            is_short = word[0] in (
                "in",
                "h",
                "d",
                "v",
                "ma",
                "bar",
                "bars",
                "pa",
                "us",
                "foot",
                "count",
            )
            if not (is_unit or units.is_signal(word[0])) or (
                is_short and not (bracketed or (before.endswith(" in ") and word[0] != "count"))
            ):
                continue
            since = word.end()
            quantity = re.search(r"\d ?$", before) or _VALUE.match(after)
            if not quantity and not re.search(r"\b(yy|yyyy|dd|hh)\b", line):
                yield word[0], re.split(r"[,;]", before)[-1], line


def elevation_units(column: Column, notes: list[str]) -> tuple[set[str], set[str]]:
    """Those that are stated for `column`, and those that stand there without saying for what."""
    own = _ELEVATION + rf"|(?<!\w){re.escape(column.name)}(?!\w)" * bool(column.name)
    stated, loose = set(), set()
    for word, lead, line in _mentions(notes):
        if units.seconds(word):
            continue
        if re.search(own, lead) or (re.search(_GENERAL, line) and not re.search(_OTHER, lead)):
            stated.add(word)
        elif not re.search(_OTHER, lead) and units.metres(word) != 1:
            loose.add(word)
    for line in map(units.plain, notes):  # a unit that we do not know must not pass for none
        found = re.fullmatch(r"\W*units? ?[:=] ?[(\[]?([a-zμ][a-z/^2 -]*)[)\]]?\W*", line)
        if (
            found
            and not stated
            and not units.seconds(found[1])
            and found[1] not in ("si", "metric")
        ):
            stated.add(found[1])
    return stated, loose


def time_unit(notes: list[str]) -> str | None:
    found = (
        word
        for word, lead, line in _mentions(notes)
        if units.seconds(word)
        and re.search(rf"({_TIME}|\bunits?\b)\W*(units?|is|are|in|given|\W)*$|^\W*$", lead)
        and re.search(rf"{_TIME}|\bunits?\b", line)
    )
    return next(found, None)
