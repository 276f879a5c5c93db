"""Read the chapters, run them, and give them to Sphinx and to readers."""
