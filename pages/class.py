"""A live class: students join by phone, and see their own fair share."""

import streamlit as st

from pages.parts.classroom import teaching
from pages.shared import navigation

navigation.enter()
st.title("Class", anchor=False)
if destination := teaching.show():
    st.switch_page(navigation.page_file(destination))
