"""The simulators. They take resolved models and arrays, and return arrays."""
