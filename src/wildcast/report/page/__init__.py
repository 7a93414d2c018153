"""The report: one offline page for a reader who never sees the config."""
