"""YAML as it is typed with a Japanese input method. Only its punctuation is mended: the text of a value stays."""

import re
import unicodedata

NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x3000: " "}
BLANK = " \t\u3000\xa0"
OPENING = re.compile(rf"([{BLANK}]*)((?:[-－−ー][{BLANK}]+)*)(.*)", re.DOTALL)
KEY = re.compile(rf"(\w[\w.．\-－ \u3000]{{0,80}}?)[{BLANK}]*(：|:(?![:\\/]))([{BLANK}]*)(.*)", re.DOTALL)
QUOTED = r"\"(?:[^\"\\]|\\.)*\"|'[^']*'"
CURLY = re.compile(rf"[“”＂]([^“”＂]*)[“”＂]([{BLANK}]+[#＃].*)?|[‘’＇]([^‘’＇]*)[‘’＇]([{BLANK}]+[#＃].*)?")
COMBINING = re.compile(".[\u0300-\u036f\u3099\u309a]+")
TOKEN = re.compile(rf"{QUOTED}|[{BLANK}]+|.", re.DOTALL)


def narrow(text: str) -> str:
    """Full-width letters, digits, signs and spaces as ASCII."""
    return text.translate(NARROW).strip()


def mend(text: str) -> str:
    """The same lines, so that a message names the line that the user sees."""
    # macOS stores が as two characters. A whole line would not do: NFC also replaces variant kanji, as in names.
    lines = COMBINING.sub(lambda letter: unicodedata.normalize("NFC", letter[0]), text).split("\n")
    tabs_only = not any(re.match(" +[^ #]", line) for line in lines)  # beside spaces, a tab's width is unknown
    brackets: list[str] = []
    prose: int | None = None  # deeper than this, lines belong to a block of text
    valued = len(text)  # deeper than this, they continue a plain value
    for index, line in enumerate(lines):
        indent, dashes, rest = OPENING.fullmatch(line.rstrip(BLANK)).groups()  # type: ignore[union-attr]
        indent = _spaces(indent, tabs_only)
        if prose is not None and (len(indent) > prose or not rest):
            continue
        prose, lead = None, indent + re.sub("[\xa0\t\u3000]", " ", re.sub("[－−ー]", "-", dashes))
        if not dashes.isascii():  # the next line may be aligned with the wide dash, or with a narrow one
            below = _spaces(re.match(f"[{BLANK}]*", "".join(lines[index + 1 : index + 2]))[0], tabs_only)  # type: ignore[index]
            widest = len(lead) + sum(not each.isascii() for each in dashes)
            lead = lead.ljust(len(below)) if len(below) <= widest and not rest.endswith((":", "：")) else lead
        if rest.startswith(("#", "＃", "```")):
            lines[index] = lead.replace("\t", " ") + "#"
            continue
        key = None if brackets else KEY.fullmatch(rest)
        # With no space after an ASCII colon, a list's item, a time of day or the rest of a value is text.
        if key and (key[2] == "：" or key[3] or not (dashes or key[1][0].isdigit() or len(lead) > valued)):
            prose = len(lead) if key[4].startswith(("|", ">", '"', "'")) else None
            valued = len(lead) if key[4][:1] not in ("", "#", "&") else len(text)
            lead, rest = f"{lead}{key[1]}: ", key[4]
        lines[index] = (lead + _value(rest, brackets)).rstrip(" \t")
    return "\n".join(lines)


def _spaces(indent: str, tabs_only: bool) -> str:
    return indent.replace("\u3000", "  ").replace("\xa0", " ").replace("\t", "  " if tabs_only else "\t")


def _value(text: str, brackets: list[str]) -> str:
    if brackets or text.startswith(("[", "{", "｛")) or re.fullmatch(rf"［.*[］\]]([{BLANK}]+#.*)?", text):
        return _flow(text, brackets)
    if curly := CURLY.fullmatch(text):
        return "'{}'".format((curly[1] or curly[3] or "").replace("'", "''"))
    if quoted := re.match(f"({QUOTED})[{BLANK}]+[#＃]", text):
        return quoted[1]
    if text.startswith(("'", '"', "&")) or not (comment := re.search(f"[{BLANK}]#|\u3000＃ ", text)):
        return text
    return text[: comment.start()].rstrip(BLANK)


def _flow(text: str, brackets: list[str]) -> str:
    """`brackets` holds those that are open, with `:` on top while the value of an entry is being read."""
    out: list[str] = []
    fresh = True  # at the start of a key or a value
    tokens = TOKEN.findall(text)
    for index, token in enumerate(tokens):
        sign, before, after = narrow(token), "".join(tokens[index - 1 : index]), "".join(tokens[index + 1 : index + 2])
        if token == "#" and not before.strip(BLANK):
            out += [" ", *tokens[index:]]
            break
        if not token.strip(BLANK):
            out.append(" " if fresh or narrow(after) in (",", ":", "]", "}", "#") else token)
            continue
        if sign in ("[", "{") and fresh:
            brackets.append(sign)
        elif sign in (",", "]", "}") or (token == "、" and brackets[-1:] == ["["]):
            sign = "," if token == "、" else sign
            if brackets[-1:] == [":"]:
                brackets.pop()
            if brackets and sign != ",":
                brackets.pop()
        elif sign == ":" and brackets[-1:] == ["{"]:
            brackets.append(sign)
            sign = ": "
        else:
            out.append(token)
            fresh = False
            continue
        out.append(sign)
        fresh = True
    return "".join(out)
