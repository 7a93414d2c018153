"""What the simulations mean: eigen-analysis, targets, sensitivity, comparisons and tables."""
