"""What any layer may use to run: files, cores, limits on effort, progress and signals."""
