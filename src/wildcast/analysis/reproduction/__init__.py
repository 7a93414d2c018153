"""Set a paper's numbers beside those of a study that still has the paper's inputs."""
