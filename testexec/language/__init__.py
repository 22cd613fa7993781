"""Japanese for what the program says in English."""


def translate(text: str, language: str) -> str:
    """What the catalogue does not know stays as it is."""
    if language != "ja":
        return text
    from testexec.language.recognise import japanese

    return "\n".join(map(japanese, text.split("\n")))
