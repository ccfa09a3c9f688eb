"""The board: chores as named blocks, as tall as their cost, which a reader can move about."""
