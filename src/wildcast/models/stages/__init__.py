"""The stage-structured simulator: a Python loop over years and events, on compiled kernels."""
