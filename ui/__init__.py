"""The desktop interface. It collects parameters and runs the algorithms, and computes nothing."""
