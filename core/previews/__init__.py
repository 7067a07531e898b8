"""Quick looks at inputs and at single sites, for showing before and beside a run."""
