"""One renderer for each rule of the kernel. It writes a lemma, and returns the lemma's name."""
