"""Alice and Bob: schedules, and the simulation of a network in two processes."""
