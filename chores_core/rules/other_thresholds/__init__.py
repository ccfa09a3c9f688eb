"""Bag filling with thresholds other than the paper's: larger d, or a multiple of the share."""
