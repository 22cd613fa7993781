"""Markdown, as the generated pages write it."""

HEAD = "<!-- Written by scripts/generate_docs.py. -->\n"


def table(columns, rows):
    def line(cells):
        return "| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |\n"

    return line(columns) + "|---" * len(columns) + "|\n" + "".join(map(line, rows))


def names(words):
    return ", ".join(f"`{word}`" for word in words)


def gathered(pairs):
    """For each key of the (key, value) pairs, its values. Both keep their order."""
    found = {}
    for key, value in pairs:
        found.setdefault(key, []).append(value)
    return found
