"""Results in; terminal text, JSON, HTML or LaTeX out."""
