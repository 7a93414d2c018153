"""Speed and memory, each measured beside its baseline. Run them with `make benchmark`."""
