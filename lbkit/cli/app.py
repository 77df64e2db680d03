"""The `lbkit` command. Exit status: 0 all holds, 1 refuted, 2 bad input, 3 unknown, 4 bug."""

import contextlib
import os
import signal
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from .. import __version__
from ..errors import LbkitError, naming_flags
from . import communicating, exhibiting, proving, running, sweeping
from .status import INTERNAL_ERROR


def _show_version(asked: bool) -> None:
    if asked:
        print(f"lbkit {__version__}")
        raise typer.Exit


def _before_any_command(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_show_version, is_eager=True, help="Show the version and exit."
        ),
    ] = False,
) -> None:
    pass


COMMANDS: dict[str, Callable[..., None]] = {
    "verify": proving.verify,
    "list": proving.list_names,
    "build": proving.build,
    "audit": running.audit,
    "run": running.run,
    "bound": proving.bound,
    "fool": running.fool,
    "sweep": sweeping.sweep,
    "complexity": communicating.complexity,
    "gallery": exhibiting.gallery,
}


def _app(words: list[str]) -> typer.Typer:
    """Setting up a command's flags takes a while, so only the one that is named gets that."""
    app = typer.Typer(
        help="Verify lower bounds in the CONGEST model. Start with: lbkit verify",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_before_any_command)
    for name in [word for word in words[:1] if word in COMMANDS] or COMMANDS:
        app.command(name)(COMMANDS[name])
    return app


def _fail(message: str, status: int) -> NoReturn:
    from .output import tell

    with contextlib.suppress(OSError, SystemExit):  # the terminal may be gone
        tell(message, "red")
    sys.exit(status)


def _leave_a_closed_pipe() -> NoReturn:
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(128 + signal.SIGPIPE)


def _fail_unexpectedly(error: BaseException) -> NoReturn:
    """Python's own status for this would be 1, which here means that something is refuted."""
    if os.environ.get("LBKIT_TRACEBACK"):
        traceback.print_exception(error)
    frame = traceback.extract_tb(error.__traceback__)[-1]
    _fail(
        f"Internal error: {type(error).__name__}: {error} ({Path(frame.filename).name}, line "
        f"{frame.lineno}). Nothing was decided. LBKIT_TRACEBACK=1 shows the details.",
        INTERNAL_ERROR,
    )


def _run(was_interrupted: Callable[[], bool]) -> None:
    """Libraries turn an interrupt into errors of their own, which must not be reported."""
    try:
        _app(sys.argv[1:])(prog_name="lbkit")
    except BaseException:
        if was_interrupted():
            raise KeyboardInterrupt from None
        raise


@naming_flags()
def main(was_interrupted: Callable[[], bool] = lambda: False) -> None:
    try:
        _run(was_interrupted)
    except LbkitError as error:
        _fail(f"Error: {error}", 2)
    except MemoryError:
        _fail("Error: out of memory. Use a smaller graph, or fewer sources or queries.", 2)
    except RecursionError:
        _fail("Error: the input is nested too deeply.", 2)
    except BrokenPipeError:
        _leave_a_closed_pipe()
    except OSError as error:
        _fail(f"Error: {error}.", 2)
    except Exception as error:
        _fail_unexpectedly(error)
    except SystemExit as leaving:
        cause = leaving.__context__
        if leaving.code == 128 + signal.SIGINT:
            _fail("Interrupted.", 128 + signal.SIGINT)
        if isinstance(cause, BrokenPipeError):
            _leave_a_closed_pipe()
        if leaving.code not in (0, 2) and not isinstance(cause, typer.Exit):
            _fail_unexpectedly(cause or leaving)
        raise
