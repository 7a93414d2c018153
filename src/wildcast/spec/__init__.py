"""Read and validate a study's files, and resolve their shorthand into one complete form."""
