"""The exhibits of four analyses that no paper has, one module each."""
