"""Sentences for people, apart from the mathematics that they report."""
