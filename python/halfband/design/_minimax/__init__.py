"""The Remez exchange, and the low-passes that it designs."""
