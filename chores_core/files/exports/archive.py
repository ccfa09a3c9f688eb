"""Several results, each in every format, as one ZIP file."""

import io
import re
import zipfile
from collections.abc import Iterable

from chores_core.files.exports.formats import FORMATS
from chores_core.model.result import Result


def archive_of(results: Iterable[Result]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for result in results:
            # An own rule may have any name.
            stem = re.sub(r"[^\w-]", "_", f"chores-{result.rule}")
            for ending, kind in FORMATS.items():
                archive.writestr(stem + ending, kind.write(result))
    return packed.getvalue()
