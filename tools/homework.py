"""Write homework with each student's own numbers, and mark it. See docs/homework.md."""

import argparse
import io
import re
import sys
from pathlib import Path

from coursework.drawing import set_name, set_names
from coursework.marking import mark
from coursework.writing import write

from hdmrc import HdmrcError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    writer = commands.add_parser("write", help="write a set for a class, or add late students")
    writer.add_argument("students", type=Path, help="a class list, or a gradebook's export")
    sets = f"one of {', '.join(set_names())}; picks such as week1/2,week3/1; or a folder of yours"
    writer.add_argument("--set", required=True, help=sets)
    writer.add_argument("--out", type=Path, help="the folder to write (default: _homework/SET)")
    writer.add_argument("--title", help="a heading in place of the set's name")
    writer.add_argument("--note", help="plain text for the top of every sheet, such as a due date")
    writer.add_argument("--force", action="store_true", help="trust the names in the list")
    marker = commands.add_parser("mark", help="write marks.csv, and feedback for each student")
    marker.add_argument("folder", type=Path, help="the folder that write made")
    marker.add_argument("answers", type=Path, help="a zip or folder of uploads, or a table")
    marker.add_argument("--gradebook", type=Path, metavar="TABLE", help="an export to fill in")
    marker.add_argument("--column", metavar="TITLE", help="the gradebook's column for the totals")
    marker.add_argument("--amend", type=Path, metavar="TABLE", help="answers to use instead")
    marker.add_argument("--force", action="store_true", help="let implausible marks stand")
    for command in (writer, marker):
        command.add_argument("--id-column", metavar="TITLE", help="the title above the ids")
        command.add_argument("--encoding", help="that of a table that is not UTF-8, such as cp1250")
    return parser


def main(arguments: list[str] | None = None) -> int:
    """Returns 0 if all is well, 1 if some answers need a person, and 2 if nothing was written."""
    parser = _parser()
    args = parser.parse_args(arguments)
    common = {"id_column": args.id_column, "encoding": args.encoding, "force": args.force}
    try:
        if args.command == "write":
            folder = args.out or Path("_homework", re.sub("[/,]", "-", set_name(args.set)))
            notes = write(
                args.students, args.set, folder, title=args.title, note=args.note, **common
            )
            print(*notes, sep="\n")
            return 0
        if args.column and not args.gradebook:
            parser.error("--column needs --gradebook")
        report = mark(
            args.folder,
            args.answers,
            amend=args.amend,
            gradebook=args.gradebook,
            column=args.column,
            **common,
        )
    except (HdmrcError, OSError) as error:
        if isinstance(error, OSError):
            error = HdmrcError(
                f"{error.filename2 or error.filename or 'Cannot write'}: {error.strerror}."
            )
        print("Nothing was written.", error, sep="\n", file=sys.stderr)
        return 2
    print(*report.notes, sep="\n", flush=True)
    if report.faults:
        print("Settle these, and mark again:", *report.faults, sep="\n  ", file=sys.stderr)
    return 1 if report.faults else 0


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):  # its encoding may lack a name's letters
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(main())
