"""`study.json`: what a folder of results says of how it was made."""

import json
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from wildcast.errors import WildcastError

NAME = "study.json"
Content = TypeVar("Content", bound=BaseModel)


class Record(BaseModel):
    config: str
    overrides: dict[str, Any]
    seed: int
    species: dict[str, list[str]]
    """Each species' scenarios."""
    software: dict[str, str]

    @property
    def source(self) -> str:
        """The config and its overrides, in words."""
        overrides = json.dumps(self.overrides, ensure_ascii=False)
        return f"{self.config} with {overrides}" if self.overrides else self.config


def read(results: Path) -> Record:
    from wildcast.store.netcdf import FORMAT_VERSION

    path = results / NAME
    if not path.is_file():
        raise WildcastError(
            f"There are no finished results in {results}: it has no {NAME}. "
            "'wildcast run' makes them."
        )
    return parse(path.read_bytes(), Record, what=str(path), newest=FORMAT_VERSION)


def parse(text: bytes, model: type[Content], *, what: str, newest: int) -> Content:
    """Read versioned JSON. The version comes first, since a later one may have other keys."""
    try:
        data = json.loads(text)
        if (version := data["format_version"]) > newest:
            raise WildcastError(
                f"{what} has format version {version}, and this wildcast reads up to {newest}. "
                "Upgrade wildcast."
            )
        return model.model_validate(data)
    except (ValueError, LookupError, TypeError, RecursionError, ValidationError):
        raise WildcastError(f"{what} is damaged, or wildcast did not write it.") from None
