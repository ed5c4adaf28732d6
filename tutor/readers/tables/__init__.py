"""Cost tables, as spreadsheets save them."""
