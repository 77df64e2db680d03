"""The claims of each theorem, and the audits and bounds that tie a family to a problem."""
