"""What people call each check, from its id."""

from functools import cache

from rcbim._core.mappings import load_mapping
from rcbim._project.keys import LANGUAGES


@cache
def title_of(check_id: str, lang: str) -> str | None:
    """An id is member.topic. Its own title wins over that of its topic."""
    titles = load_mapping("check_titles")
    column = LANGUAGES.index(lang)
    member, dot, topic = check_id.rpartition(".")
    if found := titles["titles"].get(check_id) or titles["titles"].get(topic):
        return found[column]
    for affix, forms in titles["affixes"].items():
        rest = topic.removeprefix(affix) if affix.endswith("-") else topic.removesuffix(affix)
        if rest != topic and (title := title_of(member + dot + rest, lang)):
            return forms[column].format(title=title)
    return None


def member_of(check_id: str, lang: str) -> str | None:
    found = load_mapping("check_titles")["members"].get(check_id.partition(".")[0])
    return found and found[LANGUAGES.index(lang)]
