"""Physics on arrays, with no files: the sun, height correction and splitting."""
