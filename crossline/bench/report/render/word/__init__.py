"""Word documents. A template gives the cover, the page and the styles; the bench gives the body."""
