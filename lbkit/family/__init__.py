"""The language in which a family of graphs is declared, and its instances."""
