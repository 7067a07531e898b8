"""The version that outputs carry. A test keeps ``metadata.txt`` equal to it."""

VERSION = "0.1.0"
