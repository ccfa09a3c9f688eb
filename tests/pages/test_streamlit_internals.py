import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
UNDOCUMENTED = re.compile(
    r"data-test|__streamlit|declare_component|streamlit\.(?!delta_gen|js|css)\w+"
)


def test_undocumented_streamlit_has_one_place_per_language():
    sources = [*ROOT.glob("pages/**/*.py"), *ROOT.glob("chores_core/**/*.py")]
    sources += [*ROOT.glob("web/*/*.js"), *ROOT.glob("web/*/*.css")]
    assert {own.name for own in sources if UNDOCUMENTED.search(own.read_text("utf-8"))} == {
        "streamlit_internals.py",
        "streamlit.js",
        "streamlit.css",
    }
