"""Type, paste, upload or draw a table of costs."""

import streamlit as st

from chores_core import random_instance
from chores_core.files.tables.limits import DASHBOARD_LIMITS
from chores_core.messages.glossary import PAPER_AUTHORS, PAPER_TITLE
from chores_core.model.examples import EXAMPLES
from chores_core.model.generators import FAMILIES
from chores_core.model.phrases import counted
from pages.parts.table import answer, editor, import_panel
from pages.shared import navigation, state, text, toolbar
from pages.shared.binding import bound

navigation.enter()
work = state.work()


def load_example(name: str | None) -> None:
    if name:
        state.set_table("open an example", EXAMPLES[name].instance)


def draw_random_table() -> None:
    names = ("n", "m", "seed", "family", "max_cost")
    drawn = random_instance(**{name: st.session_state[f"random-{name}"] for name in names})
    state.set_table("draw a random table", drawn)


with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
    with st.container(key="door", gap=None):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.title("Chores Lab", anchor=False, width="content")
            st.markdown(
                "Say who minds which chore, get a fair division, and see why it is fair.",
                width="content",
            )
        st.html(f"After <cite>{PAPER_TITLE}</cite>, by {PAPER_AUTHORS}.")
    with st.container(key="into-lessons", width="content"):
        st.page_link(navigation.page_file("lessons"), label="New here? Start the lessons →")
    toolbar.settings_menu()

showing = next(
    (name for name, entry in EXAMPLES.items() if entry.instance == work.grid.checked.table), None
)
upload, paste, examples, drawn = st.tabs(["Upload", "Paste", "Examples", "Random"])
with upload:
    import_panel.upload_box()
with paste:
    import_panel.paste_box()
with examples:
    st.pills(
        "Example",
        list(EXAMPLES),
        format_func=lambda name: EXAMPLES[name].title,
        **bound("example", showing, load_example),
    )
with drawn, st.container(horizontal=True, vertical_alignment="bottom"):
    for name, label, least, most, start in (
        ("n", "Number of agents", 1, DASHBOARD_LIMITS.agents, 4),
        ("m", "Number of chores", 1, DASHBOARD_LIMITS.chores, 12),
        ("max_cost", "Largest cost", 1, 10**12, 20),
        ("seed", "Table seed", 0, 10**9, 0),
    ):
        st.number_input(label, least, most, start, key=f"random-{name}", persist_state="session")
    st.selectbox("Family", list(FAMILIES), key="random-family", persist_state="session")
    st.button("Draw", on_click=draw_random_table, type="primary")

with st.container():
    import_panel.show_outcome()
    draft = work.grid.draft
    size = f"{counted(len(draft.agents), 'agent')} × {counted(len(draft.chores), 'chore')}."
    harder = "Further below 0" if work.negative else "Higher"
    about = EXAMPLES[showing].about if showing else size
    text.paragraphs([f"{about} {harder} means harder. Click a cell and type 3, 2.5 or 7/2."])
editor.show()
outcome = st.container()
st.page_link(navigation.page_file("ordered"), label="Next: order the chores →")
# Last of all, so that nothing on the page waits for it.
with outcome:
    answer.show()
