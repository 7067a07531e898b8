"""Radiation archives: one type for every product, its file, and its readers."""
