"""Japanese for what the program says in English."""


def translate(text: str, language: str) -> str:
    return text
