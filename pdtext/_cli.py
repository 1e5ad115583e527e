"""The `pdtext` command."""

import argparse
import io
import os
import shlex
import signal
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from pdtext._errors import ExportError
from pdtext._export import files, installing
from pdtext._site import builder, publishing
from pdtext._sources import source_root
from pdtext._version import __version__

_EXPORTS = {
    "notebooks": "write every chapter as a Jupyter notebook",
    "worksheets": "write each chapter's exercises as a worksheet",
    "homework": "write a homework of the questions that you choose, with its key",
    "site": "build the website (needs the book extra, and takes some minutes)",
}
_OTHERS = {
    "exercises": "list the exercises and quick questions that a homework can hold",
    "serve": "serve a built site, to this computer or to a classroom",
}
_EPILOG = "An export never overwrites a file that you have changed, unless you pass --force."
_MOST_VERSIONS = 100


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A folder's name may not fit the terminal's encoding.
        sys.stdout.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(arguments)
    # SIGTERM raises KeyboardInterrupt, so that temporary files are removed.
    handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        print(*_run(options), sep="\n", flush=True)
    except BrokenPipeError:
        # A program such as `head` closed the pipe. Python would fail on it again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (ExportError, OSError) as error:
        print("pdtext: error:", *str(error).splitlines(), file=sys.stderr)
        return 1
    except ModuleNotFoundError as error:
        print(f"pdtext: error: {error}. Install pdtext again, without --no-deps.", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("pdtext: interrupted. No file is half written: run it again.", file=sys.stderr)
        return 130
    finally:
        signal.signal(signal.SIGTERM, handler)
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pdtext",
        description="Export or serve the book Pearson-Dirichlet Random Walks.",
        epilog=_EPILOG,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"pdtext {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, purpose in (_EXPORTS | _OTHERS).items():
        sentence = f"{purpose[0].upper()}{purpose[1:]}."
        commands.add_parser(name, help=purpose, description=sentence, allow_abbrev=False)
    for name in _EXPORTS:
        command = commands.choices[name]
        command.epilog = _EPILOG
        command.add_argument("folder", metavar="DIR", type=_folder, help="created if need be")
        command.add_argument("--force", action="store_true", help="overwrite changed files too")
        command.add_argument(
            "--address",
            metavar="URL",
            type=_address,
            help="of the book's website, from which the notebooks then say how to install pdtext",
        )
    commands.choices["site"].add_argument(
        "--pyodide",
        metavar="FOLDER",
        type=_folder,
        help="an unpacked release of Pyodide, for a site that runs Python with no network",
    )
    form = commands.choices["worksheets"].add_mutually_exclusive_group()
    form.add_argument("--solutions", action="store_true", help="write the key instead")
    form.add_argument("--nbgrader", action="store_true", help="write an nbgrader course instead")
    homework = commands.choices["homework"]
    homework.add_argument(
        "ids", metavar="ID", nargs="+", help="an id, or a number such as 6.1: see pdtext exercises"
    )
    homework.add_argument("--name", default="homework", help="of the files (default: homework)")
    homework.add_argument(
        "--versions",
        metavar="N",
        type=_whole_number(1, _MOST_VERSIONS),
        default=1,
        help="write N sets, with other numbers",
    )
    homework.add_argument(
        "--seed", metavar="TEXT", default="", help="any text: draw numbers that are not the book's"
    )
    homework.add_argument(
        "--nbgrader", action="store_true", help="add an assignment to the course in DIR instead"
    )
    serve = commands.choices["serve"]
    serve.add_argument("folder", metavar="DIR", type=_folder, help="as written by pdtext site")
    serve.add_argument(
        "--port",
        metavar="N",
        type=_whole_number(0, 65535),
        default=8000,
        help="the next is taken if it is busy (default: 8000)",
    )
    serve.add_argument(
        "--classroom", action="store_true", help="let other computers on the network read it"
    )
    return parser


def _folder(text: str) -> Path:
    if not text:
        raise argparse.ArgumentTypeError("the folder's name is empty")
    return Path(os.path.expanduser(text))


def _whole_number(least: int, most: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if not text.isdecimal() or not least <= int(text) <= most:
            raise argparse.ArgumentTypeError(f"give a whole number from {least} to {most}")
        return int(text)

    return number


def _address(text: str) -> str:
    try:
        return installing.site_address(text)
    except ExportError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _run(options: argparse.Namespace) -> list[str]:
    """Do the work, and return the lines to print."""
    if options.command == "serve":
        from pdtext._site import server

        server.serve(options.folder, options.port, classroom=options.classroom)
        return ["Stopped."]

    address = getattr(options, "address", None) or ""
    if options.command == "site":
        builder.require_book_extra()
        files.prepare(options.folder)
        print("Building the site. Every chapter runs, which takes some minutes.", flush=True)
        built = builder.build_site(source_root(), options.pyodide, address)
        return [
            *_summary(options, publishing.publish(options.folder, built, force=options.force)),
            f"To read it, run: pdtext serve {_quoted(str(options.folder))}",
            f"To publish it, copy the whole folder to {address or 'a web server'}",
        ]

    lines = _export(options, address)
    if address:
        # The address cannot be tested here: the site may not be published yet.
        lines += [
            f"Check that this opens in a browser: {address}{installing.POINTER}",
            "The notebooks install pdtext from it. Only a site built with this --address has it.",
        ]
    return lines


def _export(options: argparse.Namespace, address: str) -> list[str]:
    # These load SymPy and nbformat, which --help should not wait for.
    from pdtext._export import courses, homework, notebooks, worksheets
    from pdtext._pages.book import Book

    book = Book(source_root(), address)
    match options.command:
        case "exercises":
            return [homework.listing(book)]
        case "notebooks":
            return _write(options, notebooks.notebooks(book))
        case "worksheets" if options.nbgrader:
            return _write_course(options, courses.course(book))
        case "worksheets":
            export = worksheets.keys if options.solutions else worksheets.worksheets
            return _write(options, export(book))
    homework.validate_name(options.name, nbgrader=options.nbgrader)
    chosen = homework.choose(book, options.ids)
    sheets = homework.sets(book, chosen, options.name, options.versions, options.seed)
    repeats = homework.repeats(chosen, options.versions, options.seed)
    if options.nbgrader:
        return _write_course(options, courses.assignments(sheets)) + repeats
    advice = (
        "Hand out a notebook, or print an HTML file from a browser. Each key ends in -solutions."
    )
    return [*_write(options, homework.handouts(sheets)), advice, *repeats]


def _write(options: argparse.Namespace, contents: dict[str, bytes]) -> list[str]:
    files.prepare(options.folder)
    return _summary(options, files.export(options.folder, contents, force=options.force))


def _write_course(options: argparse.Namespace, course: dict[str, bytes]) -> list[str]:
    from pdtext._export import courses

    first = Path(next(name for name in course if name != courses.CONFIG)).stem
    released = [] if options.force else courses.released(options.folder, course)
    # Forcing one homework is no reason to lose the settings of a whole course.
    own = options.command == "homework" and courses.has_own_config(options.folder)
    spared = [*released, courses.CONFIG] if own else released
    lines = _write(options, {name: course[name] for name in course if name not in spared})
    lines += [
        f"Kept {name}: students may have it already. If not, delete its folder in release/."
        for name in released
    ]
    if courses.lacks_hook(options.folder):
        lines += [
            f"The course has its own {courses.CONFIG}. Add this line at its end, so that a pasted",
            "or deleted cell costs no marks and stops no grading:",
            f"    {courses.HOOK}",
        ]
    return [
        *lines,
        "source/ holds the solutions. To make the students' copy of an assignment,",
        f"run `nbgrader generate_assignment {_quoted(first)}` in that folder.",
    ]


def _summary(options: argparse.Namespace, report: files.Report) -> list[str]:
    count = len(report.written)
    current = f" ({len(report.current)} already up to date)" if report.current else ""
    lines = [f"Wrote {count} {'file' if count == 1 else 'files'} to {options.folder}{current}."]
    for name in report.kept:
        lines.append(f"Kept {name}: it has been changed, or pdtext did not write it.")
    if report.kept:
        lines.append(
            "For a fresh copy, rename the file or choose another folder. --force overwrites it."
        )
    return lines


def _quoted(name: str) -> str:
    """Return the name as one word of a command in this system's shell."""
    return subprocess.list2cmdline([name]) if os.name == "nt" else shlex.quote(name)
