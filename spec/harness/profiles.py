"""How hard a run looks: the three profiles, and values that depend on them."""

from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

T = TypeVar("T")

Profile = Literal["quick", "thorough", "deep"]
PROFILES: tuple[Profile, ...] = ("quick", "thorough", "deep")


@dataclass(frozen=True)
class ByProfile(Generic[T]):
    """One value for each profile."""

    quick: T
    thorough: T
    deep: T

    def __getitem__(self, profile: Profile) -> T:
        return {"quick": self.quick, "thorough": self.thorough, "deep": self.deep}[profile]


def pick(value: T | ByProfile[T], profile: Profile) -> T:
    """The profile's own value, or the one value that serves all three."""
    return value[profile] if isinstance(value, ByProfile) else value


@dataclass(frozen=True)
class Options:
    """What the user chose for this run."""

    profile: Profile = "quick"
    seed: int = 0
    cell: tuple[int, int] | None = None
