"""Figures of finished results, each as PNG and SVG. `steps` says which are drawn."""
