"""The oracle with Õ(n) preprocessing and Õ(k√n + D) queries (Algorithm 5)."""
