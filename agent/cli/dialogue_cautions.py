"""What is allowed in a dialogue, but may cost an alert or a reading."""

from collections.abc import Iterator

from agent.base.errors import did_you_mean
from agent.dialogue.model import Dialogue, Item
from agent.understanding.rules.lexicon.topics import TOPIC_NAMES, topic_named


def cautions_about(dialogue: Dialogue) -> Iterator[str]:
    topics = [topic for item in dialogue.items for topic in _topics_in(item)]
    for topic in dict.fromkeys(topics):
        if topic not in TOPIC_NAMES:
            yield f"sigma has no vocabulary for the topic “{topic}”.{did_you_mean(topic, TOPIC_NAMES)}"
    for item in dialogue.items:
        asks_of_suicide = any(topic_named(topic).about_suicide for topic in _topics_in(item))
        if item.risk_at is None and asks_of_suicide and item.scored:
            yield f"The item {item.id} asks about suicide, but no score of it raises an alert. Give it risk_at."
        if item.risk_at is not None and item.probes and not asks_of_suicide:
            yield f"The item {item.id} has risk_at, but no topic on suicide, so hints are missed. Add topic: suicide."
        if (
            (asks_of_suicide or item.risk_at is not None)
            and item.probes
            and not any(p.risk for p in item.probes)
        ):
            yield f"In the item {item.id}, a rater's plain yes raises no alert. Mark its probes with risk: true."
    if all(item.risk_at is None for item in dialogue.items):
        yield "No item has risk_at, so no score raises an alert, and a chat has no suicide questions to turn to."


def _topics_in(item: Item) -> list[str]:
    return list(filter(None, (item.topic, *(probe.topic for probe in item.probes))))
