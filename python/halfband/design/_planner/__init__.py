"""From two rates and a mask to a plan."""
