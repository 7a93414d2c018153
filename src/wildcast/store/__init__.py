"""Results on disk: cached work, NetCDF files and CSV tables."""
