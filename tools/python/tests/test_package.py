"""The package as it is installed."""

from importlib.resources import files

import elftal


def test_the_package_is_typed_and_has_a_version() -> None:
    assert files("elftal").joinpath("py.typed").is_file()
    assert elftal.__version__.count(".") == 2
