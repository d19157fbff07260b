"""Load the spec's pytest plugin, and make the property tests under tests/ repeatable."""

from hypothesis import settings

pytest_plugins = ["spec.harness.plugin"]

settings.register_profile("lmmlp", derandomize=True, deadline=None, database=None)
settings.load_profile("lmmlp")
