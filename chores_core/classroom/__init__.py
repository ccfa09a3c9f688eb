"""A live class: students rate chores on their phones, and see their own share and result."""
