"""Setting archives beside each other and beside stations, and combining them."""
