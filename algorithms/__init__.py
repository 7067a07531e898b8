"""The Processing provider: one thin module for each algorithm."""
