"""Every statement of Manoharan and Ramachandran, Distributed Distance Sensitivity Oracles."""
