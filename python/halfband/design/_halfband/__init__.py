"""The methods that design one half-band, and the search for its length."""
