"""JSON Schemas for editors, from the models that check the files. `make schemas` writes them."""

import json
from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema

from wildcast import resources
from wildcast.spec.schema.config import Config
from wildcast.spec.schema.species import AnySpecies
from wildcast.store.files import write_if_changed


class _ForEditors(GenerateJsonSchema):
    def tagged_union_schema(self, schema: Any) -> dict[str, Any]:
        """Forms overlap: a distribution also looks like rates by stage. So any one will do."""
        return {"anyOf": [self.generate_inner(each) for each in schema["choices"].values()]}

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def schemas() -> dict[str, str]:
    """The text of each schema, by its file name."""
    texts = {}
    models: dict[str, Any] = {"config": Config, "species": AnySpecies}
    for name, model in models.items():
        schema = TypeAdapter[Any](model).json_schema(schema_generator=_ForEditors)
        whole = {"$schema": _ForEditors.schema_dialect, **schema, "title": f"wildcast {name} file"}
        texts[f"{name}.schema.json"] = json.dumps(whole, indent=1) + "\n"
    return texts


if __name__ == "__main__":
    for file, text in schemas().items():
        write_if_changed(resources.SCHEMAS / file, text)
