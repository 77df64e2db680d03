"""Reading users' files as text, and writing files so that nothing is ever half there."""

from __future__ import annotations

import codecs
import gzip
import json
import os
import re
import stat
import sys
import zlib
from collections.abc import Hashable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple, TextIO

from ..errors import InputError, TooLargeError, argument

MAX_BYTES = 256 << 20
MAX_UNPACKED_BYTES = 64 << 20
MAX_LINES = 5_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)["']""")


class _Command(NamedTuple):
    """The files that one command has read, and those that it is to write."""

    inputs: set[Hashable]
    outputs: set[Hashable]


_command: ContextVar[_Command | None] = ContextVar("command", default=None)


def _identity(path: str | Path) -> Hashable:
    """It is the same under every name of a file. A device or a pipe is never the same as any."""
    # Writing resolves a path first, so absent/../file names a file though the system denies it.
    resolved = os.path.realpath(str(path).replace("\0", ""))
    for name in (path, resolved):
        with suppress(OSError, ValueError):
            status = Path(name).stat()
            return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else object()
    return resolved


def _clash(path: str | Path) -> InputError:
    return InputError(
        f"This command uses {path} twice, and would write over it. Choose another name."
    )


@contextmanager
def guarded(*outputs: str | Path | None) -> Iterator[None]:
    """Within this, no file that is read can be written, whichever of the two comes first.

    Naming the `outputs` here makes a clash show before the work, and not after it.
    """
    outer, written = _command.get(), set[Hashable]()
    for path in filter(None, outputs):
        require_writable(path)
        if (identity := _identity(path)) in written:
            raise _clash(path)
        written.add(identity)
    token = _command.set(
        _Command(outer.inputs, outer.outputs | written) if outer else _Command(set(), written)
    )
    try:
        yield
    finally:
        _command.reset(token)


def _is_an_input(path: str | Path) -> bool:
    """Modules count too, since a user's file may have imported one."""
    if (command := _command.get()) is None:
        return False
    modules = [*sys.modules.values()] if Path(path).resolve().suffix == ".py" else []
    files = filter(None, (getattr(module, "__file__", None) for module in modules))
    return _identity(path) in {*command.inputs, *map(_identity, files)}


def register_input(path: str | Path) -> None:
    """Record that the command reads this file, so that it cannot also write it."""
    if command := _command.get():
        if _identity(path) in command.outputs:
            raise _clash(path)
        command.inputs.add(_identity(path))


def read_bytes(path: str | Path, to_extend: bool = False) -> bytes:
    """A file's content, unpacked if it is gzipped. With `to_extend`, it may be an output too."""
    if not to_extend:
        register_input(path)
    try:
        with Path(path).open("rb") as file:
            packed = file.peek(2)[:2] == b"\x1f\x8b"
            most = MAX_UNPACKED_BYTES if packed else MAX_BYTES
            size = os.fstat(file.fileno()).st_size
            if size > MAX_BYTES:
                raise TooLargeError(
                    f"{path} has {size >> 20:,} MB. The limit is {MAX_BYTES >> 20}."
                )
            data = (gzip.GzipFile(fileobj=file) if packed else file).read(most + 1)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{path}: the gzip data is cut off or damaged ({error}).") from error
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot read {path}: {getattr(error, 'strerror', None) or error}."
        ) from error
    if len(data) > most:
        raise TooLargeError(
            f"{path} {'unpacks to' if packed else 'has'} over {most >> 20} MB, which is the limit."
        )
    if (lines := max(data.count(b"\n"), data.count(b"\r"))) > MAX_LINES:
        raise TooLargeError(f"{path} has {lines:,} lines. The limit is {MAX_LINES:,}.")
    return data


def _declared_encoding(data: bytes) -> str | None:
    """What a byte-order mark, the zero bytes of UTF-16 or an XML declaration shows."""
    if marked := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        return marked
    if data[:400].count(0) > len(data[:400]) // 3:
        return "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    if stated := _XML_ENCODING.match(data[:300]):
        name = stated[1].decode().lower()
        # A declaration that could be read one byte a letter is not itself in UTF-16.
        return "utf-8" if name.startswith(("utf-16", "utf-32")) else name
    return None


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except (ValueError, LookupError):
        return False
    return True


def choose_encoding(data: bytes, given: str | None = None) -> tuple[str, bool]:
    """The encoding in which to read a user's data, and whether it is a guess."""
    declared = _declared_encoding(data)
    if declared and (given is None or _decodes(data, declared)):
        return declared, False
    if given is not None:
        return given, False
    # Text with some letters in valid UTF-8 is damaged UTF-8, which a code page would garble.
    if _decodes(data, "utf-8") or not data.decode("utf-8", "ignore").isascii():
        return "utf-8", False
    return "windows-1252", True


def decode(data: bytes, path: str | Path, encoding: str | None = None) -> str:
    """Text with plain newlines. With no `encoding`, it is the declared one, or else UTF-8."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{path} is a workbook or an archive. Save its data as CSV.")
    if re.match(rb"BZh[1-9]1AY|\xfd7zXZ|\x28\xb5\x2f\xfd", data):
        raise InputError(f"{path} is packed with bzip2, xz or zstd. Unpack it, or use gzip.")
    advice = f", or for a graph name its {argument('--encoding')}" if encoding else ""
    encoding = encoding or _declared_encoding(data) or "utf-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path}, line {line}: the byte {error.object[error.start]:#04x} is not valid in "
            f"{encoding}. The file is cut off, binary or in another encoding; "
            f"save it as UTF-8{advice}."
        ) from error
    except (LookupError, ValueError) as error:
        raise InputError(
            f"Cannot read {path}: {encoding!r} is not a text encoding, such as utf-8 or cp1250."
        ) from error
    if "\0" in text:
        raise InputError(f"{path} holds binary data, not text.")
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def read_text(path: str | Path) -> str:
    return decode(read_bytes(path), path)


def parse_json(text: str, path: str | Path) -> Any:
    """JSON in which decimals stay exact."""
    try:
        return json.loads(text, parse_float=Decimal, parse_constant=Decimal)
    except json.JSONDecodeError as error:
        ended = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "the JSON is cut off" if ended else f"bad JSON ({error.msg})"
        raise InputError(f"{path}, line {error.lineno}: {cause}.") from error
    except (RecursionError, ValueError, ArithmeticError) as error:
        raise InputError(f"{path}: the JSON is nested too deeply, or has a huge number.") from error


def require_writable(path: str | Path) -> None:
    """Fail before long work, and not after it."""
    folder = Path(path).resolve().parent
    if not folder.is_dir() or Path(path).is_dir():
        cause = (
            "it is a folder" if Path(path).is_dir() else f"there is no folder {Path(path).parent}"
        )
        raise InputError(f"Cannot write {path}: {cause}.")
    if _is_an_input(path):
        raise _clash(path)


@contextmanager
def atomic(path: str | Path) -> Iterator[TextIO]:
    """A text file that takes the place of `path` only once it is complete."""
    require_writable(path)
    target = Path(path).resolve()
    special = target.exists() and not target.is_file()  # a device or a pipe must not be replaced
    partial = target if special else target.with_name(f".{target.name[:100]}.{os.getpid()}.partial")
    try:
        with partial.open("w", encoding="utf-8", errors="replace", newline="") as file:
            yield file
        if not special:
            require_writable(path)  # it may have been read since
            partial.replace(target)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from error
    finally:
        if not special and partial.exists():
            partial.unlink()
