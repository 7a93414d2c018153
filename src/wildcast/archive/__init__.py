"""Archived result sets: write them, check them, recompute them and compare them."""
