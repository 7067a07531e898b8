"""Who has no electricity, and where off-grid solar would serve them best."""
