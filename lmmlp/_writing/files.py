"""Writing files so that an interruption loses nothing."""

import errno
import os
import shutil
from pathlib import Path


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replace `path` in one step: it holds either the old content or all of the new."""
    if os.path.basename(path) in ("", os.curdir):  # Path would drop the slash of "new/".
        raise OSError(errno.EISDIR, "names a directory, not a file", os.fspath(path))
    data = content.encode() if isinstance(content, str) else content
    target = Path(path)
    if target.exists() and not target.is_file():  # A device or a pipe cannot be replaced.
        target.write_bytes(data)
        return
    target = target.resolve()  # Write through a symbolic link, not over it.
    draft = target.with_name(f".lmmlp-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from error
    finally:
        if draft.exists():
            draft.unlink()
