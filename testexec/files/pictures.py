"""Photographs, drawings and logos: checked when they are named, and made small enough to print."""

import hashlib
import io
import warnings
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from testexec.files.errors import Place, Refused
from testexec.files.sources import Sources

FORMATS = ("JPEG", "PNG", "TIFF", "BMP")
LARGEST_FILE, LARGEST_TOGETHER, MOST_PIXELS = 20 << 20, 100 << 20, 60_000_000
PRINTED_PIXELS = 1800
"""On the longer side: 250 dpi across an A4 page."""
LARGEST_DRAWING = 600_000
"""In bytes as PNG. What takes more is a photograph, and is printed from a JPEG."""
MOST_REMEMBERED = 64


class Printable(NamedTuple):
    """Upright, and with none of the camera's notes, such as its position."""

    content: bytes
    format: str
    """`png` or `jpeg`."""
    width: int
    height: int

    def fitted(self, width: float, height: float) -> tuple[float, float]:
        """Its greatest size inside a frame."""
        scale = min(width / self.width, height / self.height)
        return self.width * scale, self.height * scale


_remembered: dict[str, Printable] = {}


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def for_print(name: str, content: bytes, cited: Place | None = None) -> Printable:
    """Refuses what is broken or huge. The units of a lot share their pictures, so each is decoded once."""
    if len(content) > LARGEST_FILE:
        raise Refused(f"the picture {name} is larger than {LARGEST_FILE >> 20} MB. Save a smaller copy.", cited)
    key = digest(content)
    if key not in _remembered:
        if len(_remembered) >= MOST_REMEMBERED:
            _remembered.clear()
        _remembered[key] = _decoded(name, content, cited)
    return _remembered[key]


def _decoded(name: str, content: bytes, cited: Place | None) -> Printable:
    from PIL import Image

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            with Image.open(io.BytesIO(content), formats=FORMATS) as image:
                if image.width * image.height > MOST_PIXELS:
                    raise Image.DecompressionBombError
                return _reduced(image)
    except Image.DecompressionBombError:
        raise Refused(
            f"the picture {name} has more than {MOST_PIXELS // 10**6} million pixels. Save a smaller copy.", cited
        ) from None
    except Exception:  # Pillow lets through whatever a damaged file causes in its decoders
        raise Refused(f"{name} is broken, or is no picture. Save it again as JPEG or PNG.", cited) from None


def _reduced(image: Any) -> Printable:
    from PIL import Image, ImageOps

    is_photograph = image.format in ("JPEG", "MPO")
    image.draft("RGB", (PRINTED_PIXELS, PRINTED_PIXELS))
    ImageOps.exif_transpose(image, in_place=True)
    if image.mode.startswith("I;16"):  # converting would clip all but the darkest greys to white
        image = image.convert("I").point(lambda level: level * (1 / 256))
    image = image.convert("RGBA" if image.has_transparency_data else "RGB")
    image.thumbnail((PRINTED_PIXELS, PRINTED_PIXELS))
    paper = Image.new("RGB", image.size, "white")
    paper.paste(image, mask=image if image.mode == "RGBA" else None)
    if not is_photograph:
        paper.save(drawing := io.BytesIO(), "PNG")
        if drawing.tell() <= LARGEST_DRAWING:
            return Printable(drawing.getvalue(), "png", *paper.size)
    paper.save(photograph := io.BytesIO(), "JPEG", quality=85)
    return Printable(photograph.getvalue(), "jpeg", *paper.size)


def take_in(cited: Sequence[tuple[str, Place]], sources: Sources) -> None:
    """Read and check the pictures that a file names at these places."""
    contents: dict[str, bytes] = {}
    for reference, place in cited:
        name = sources.follow(reference, place)
        if sources.stored(name):  # it was checked when it was first read
            contents[name] = sources.contents[name]
            continue
        contents[name] = sources.read(name, place)
        for_print(name, contents[name], place)
        if sum(map(len, contents.values())) > LARGEST_TOGETHER:
            raise Refused(
                f"with {name}, the pictures come to more than {LARGEST_TOGETHER >> 20} MB. Save smaller copies.", place
            )
    sources.contents.update(zip(contents, _shared(tuple(contents.values())), strict=True))


@lru_cache(maxsize=4)
def _shared(contents: tuple[bytes, ...]) -> tuple[bytes, ...]:
    """The equal bytes that were read before, so that a thousand units hold one copy between them."""
    return contents
