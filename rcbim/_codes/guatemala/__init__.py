"""Guatemala: AGIES NSE 2 and 3 with ACI 318, and the older method of the UBC."""
