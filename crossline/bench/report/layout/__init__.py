"""Sets the report out as headings, tables and figures, which the PDF and the HTML share."""
