"""The command line's grammar."""

from argparse import ArgumentParser, ArgumentTypeError, RawDescriptionHelpFormatter
from pathlib import Path
from typing import NoReturn

from rcbim._api.handover import ALL_KINDS
from rcbim._codes.registry import COUNTRIES
from rcbim._core.errors import InputError
from rcbim._core.version import __version__
from rcbim._project.keys import LANGUAGES
from rcbim._project.syntax import parse_value

_ABOUT = "Seismic design of concrete and confined masonry, from an IFC and back into it."
_EPILOG = """\
examples:
  rcbim inspect house.ifc -o out
  rcbim density house.ifc --zone 4 --soil S2 --category C -o out
  rcbim design house.ifc --zone 4 --soil S2 --category C -o out

exit codes:
  0  ran; everything passes
  1  ran and wrote its outputs; a check fails or something was not checked
  2  the input cannot be used
  3  a bug in rcbim

Results need a licensed engineer's review."""
_MODEL = "an .ifc, .ifczip or .ifc.gz file"


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"The command line is wrong: {message}.", f"See '{self.prog} --help'.")


def build_parser() -> ArgumentParser:
    parser = _Parser(
        prog="rcbim",
        description=_ABOUT,
        epilog=_EPILOG,
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"rcbim {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, about: str, many: bool = False) -> ArgumentParser:
        added = commands.add_parser(name, help=about, description=about, allow_abbrev=False)
        dest, nargs = ("models", "+") if many else ("model", None)
        added.add_argument(dest, nargs=nargs, type=_path, metavar="MODEL", help=_MODEL)
        return added

    inspect = command("inspect", "show what was read, and each element's role and why")
    _add_output(inspect, "DIR", "draw each storey's plan in this folder, as SVG and HTML")
    init = command("init", "write a commented project file for this model")
    _add_output(init, "FILE", "the file to write (default: MODEL.toml beside the model)")
    density = command("density", "check the wall density of one model or many", many=True)
    _add_output(
        density, "DIR", "write the report, the IFC with results and the JSON in this folder"
    )
    design = command("design", "analyse and design, and write the IFC with its bars")
    _add_output(design, "DIR", "the folder for the outputs", required=True)
    design.add_argument(
        "--only", metavar="ifc,json", help=f"write only some of: {', '.join(ALL_KINDS)}"
    )
    design.add_argument(
        "--prices", type=_path, metavar="FILE", help="a price list, CSV or XLSX, for the budget"
    )
    design.add_argument(
        "--with",
        dest="services",
        type=_path,
        action="append",
        metavar="SERVICES",
        help="try the pipes, ducts and openings of this IFC against the members; repeatable",
    )
    design.add_argument(
        "--extruded-bars",
        dest="set",
        action="append_const",
        const=("output.bars", "extruded"),
        default=[],
        help="write bars as extrusions, for programs that drop swept disks",
    )
    design.add_argument(
        "--resize",
        action="store_true",
        help="also find sizes with which it would pass, as requests to the architect",
    )
    for comparing in (density, design):
        comparing.add_argument(
            "--compare",
            action="store_true",
            help="show every edition of the masonry code side by side",
        )
    strip = command("strip", "remove all that rcbim added")
    _add_output(strip, "FILE", "the IFC file to write", required=True)
    about = "tell what changed for the structure between two revisions, designed or not"
    diff = commands.add_parser("diff", help=about, description=about, allow_abbrev=False)
    for name in ("old", "new"):
        diff.add_argument(name, type=_path, metavar=name.upper(), help=_MODEL)
    for calculating in (inspect, density, design, diff):
        calculating.add_argument("--json", action="store_true", help="print JSON alone")
        calculating.add_argument(
            "-p",
            "--project",
            type=_path,
            metavar="FILE",
            help="the project file (default: MODEL.toml beside the model, if it is there)",
        )
    for configured in (inspect, init, density, design, diff):
        _add_settings(configured)
    for any_command in commands.choices.values():
        any_command.add_argument("--lang", choices=LANGUAGES, help="language of the labels")
    return parser


def _add_output(parser: ArgumentParser, kind: str, about: str, required: bool = False) -> None:
    parser.add_argument("-o", "--out", type=_path, metavar=kind, required=required, help=about)


def _add_settings(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("settings, which win over the project file")
    group.add_argument("--code", help=f"the country: {', '.join(COUNTRIES)} (default: peru)")
    group.add_argument("--zone", type=parse_value, help="seismic zone, such as 4")
    group.add_argument("--soil", type=parse_value, help="soil profile, such as S2")
    group.add_argument("--category", type=parse_value, help="category of use, such as C")
    group.add_argument(
        "--set",
        type=_setting,
        action="append",
        default=[],
        metavar="SECTION.KEY=VALUE",
        help="any key of the project file, such as loads.live=250kgf/m2; repeatable",
    )


def _path(text: str) -> Path:
    """An empty text, as from an unset shell variable, would mean the current folder."""
    if not text:
        raise ArgumentTypeError("the path is empty")
    return Path(text)


def _setting(text: str) -> tuple[str, object]:
    key, equals, value = text.partition("=")
    if not (equals and key.strip()):
        raise ArgumentTypeError(f"'{text}' is not of the form section.key=value")
    return key.strip(), parse_value(value)
