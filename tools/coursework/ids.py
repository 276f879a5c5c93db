"""Students' ids, which name files and must survive a spreadsheet."""

import re
import unicodedata

LONGEST = 60
_DEVICE = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(\..*)?", re.IGNORECASE)


def bare(id: str) -> str:
    """An id without the # that Brightspace puts before it, and with a plain apostrophe."""
    return id.removeprefix("#").replace("\u2019", "'")


def key(id: str) -> str:
    """What is left of an id once a typist, a spreadsheet or a file system has had it.

    >>> key("AB12") == key("ab12"), key("007") == key("7") == key("7.0")
    (True, True)
    """
    number = re.fullmatch(r"0*([0-9]+?)(?:\.0+)?", id)
    return number[1] if number else unicodedata.normalize("NFC", id).casefold()


def fault(id: str) -> str | None:
    """Why this id cannot be used, if it cannot. No id that passes can start a formula."""
    if not re.fullmatch(r"\w([\w.@+' -]*\w)?", unicodedata.normalize("NFC", id)):
        return "cannot name a file: use letters and digits, with only . @ + ' - _ between them"
    if len(id) > LONGEST:
        return f"is over the limit of {LONGEST} characters"
    if _DEVICE.fullmatch(id):
        return "cannot name a file on Windows: add a digit or a letter"
    if re.fullmatch(r"\d(\.\d+)?e\+\d+", id, re.IGNORECASE):
        return "has been rounded by a spreadsheet: format the column as text, and export it again"
    return None


def name_words(name: str) -> list[str]:
    """The words of a name, in plain small letters."""
    plain = unicodedata.normalize("NFKD", name.casefold()).replace(",", " ")
    return [word for each in plain.split() if (word := "".join(filter(str.isalnum, each)))]


def name_forms(name: str) -> set[str]:
    """A name as platforms write it: its plain letters, with either end first.

    >>> sorted(name_forms("Zoë O'Renn") & name_forms("ORENN, Zoe"))
    ['orennzoe', 'zoeorenn']
    """
    words = name_words(name)
    return {"".join(words[i:] + words[:i]) for i in range(len(words))}
