"""Lotka-Volterra competition between populations, with removal."""
