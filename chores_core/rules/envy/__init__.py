"""Rules that keep envy small, and promise no share."""
