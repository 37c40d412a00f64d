"""The default figure and table of a user's own experiment."""
