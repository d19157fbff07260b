"""Compiled files kept between runs, each under a key for everything that it was made from."""

import hashlib
import os
from pathlib import Path

from .._writing.files import write_atomically
from .toolchain import user_cache

_SEAL_SIZE = hashlib.sha256().digest_size


def folder() -> Path:
    """Where the entries are. Anything in it may be deleted between runs."""
    path = Path(os.environ.get("LMMLP_COQ_CACHE") or user_cache() / "proofs").absolute()
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        cause = f"cannot keep compiled proofs in {path} ({error.strerror})"
        raise OSError(f"{cause}; set LMMLP_COQ_CACHE to another folder") from error
    return path


def key_of(*parts: bytes) -> str:
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).hexdigest()


def store(key: str, content: bytes) -> None:
    write_atomically(folder() / key, _seal(key, content) + content)


def load(key: str) -> bytes | None:
    """What was stored under this key, unless it has been damaged or replaced since."""
    try:
        entry = (folder() / key).read_bytes()
    except FileNotFoundError:
        return None
    seal, content = entry[:_SEAL_SIZE], entry[_SEAL_SIZE:]
    return content if seal == _seal(key, content) else None


def _seal(key: str, content: bytes) -> bytes:
    return hashlib.sha256(key.encode() + content).digest()
