"""Markdown, as the generated pages write it."""

HEAD = "<!-- Written by scripts/generate_docs.py. -->\n"


def table(columns, rows):
    lines = [columns, ["---"] * len(columns), *rows]
    return "".join("| " + " | ".join(str(cell).replace("|", "\\|") for cell in line) + " |\n" for line in lines)


def names(words):
    return ", ".join(f"`{word}`" for word in words)
