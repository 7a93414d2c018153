"""Turn checked files, with all their shorthand, into the complete forms of `spec.model`."""
