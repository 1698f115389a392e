"""One designer per kind of member: forces and a code in, checks and steel out."""
