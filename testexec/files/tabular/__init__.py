"""The stages of reading a table: rows of cells, the vendor's layout, the headings, the columns, the numbers, the sign."""
