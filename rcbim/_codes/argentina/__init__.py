"""Argentina: INPRES-CIRSOC 103, parts I (2018) and II (2005), with CIRSOC 201 and 101."""
