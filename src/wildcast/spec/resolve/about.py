"""Labels, units and sources of a scenario's names."""

from collections.abc import Collection
from dataclasses import replace

from wildcast.errors import nearest
from wildcast.messages import say
from wildcast.spec import study
from wildcast.spec.resolve.places import translations
from wildcast.spec.resolve.scope import Scope


def resolve_about(
    scope: Scope, values: study.Grid, names: Collection[str]
) -> dict[str, study.About]:
    """A source lapses where a later layer changes the value. `names` are all that can be meant."""
    for name, (given, at) in scope.layers.named("about").items():
        # Values are shown as they are, so a share of 0.18 with the unit % would read as 0.18%.
        in_percent = {"%", "％"} & set(translations(given.unit).values())
        if in_percent and max(values.get(name, (100,))) <= 1:
            raise at["unit"].error(
                say("resolve.share_in_percent", name=name), say("resolve.remove_unit")
            )
        unlabelled = set(names) - scope.layers.named("about").keys()
        if name not in names and (meant := nearest(name, unlabelled)) is not None:
            scope.notes.append(say("resolve.about_unknown", name=name, meant=meant))
    about: dict[str, study.About] = {}
    earlier: dict[str, object] = {}
    for layer, _ in scope.layers.layers:
        changed = {name for name, new in layer.parameters.items() if earlier.get(name, new) != new}
        earlier |= layer.parameters
        for name in about.keys() & (changed | getattr(layer, "grid", {}).keys()):
            about[name] = replace(about[name], source={})
        for name, given in layer.about.items():
            texts = {key: translations(getattr(given, key)) for key in given.model_fields_set}
            about[name] = replace(about.get(name, study.About()), **texts)
    area = about.get("area", study.About())
    headed = {each.area_unit for each in scope.readings} - {""}
    if len(headed) == 1 and not area.unit and "area" not in earlier:
        about["area"] = replace(area, unit=translations(headed.pop()))
    return dict(sorted(about.items()))
