"""What reading an xlsx workbook takes besides openpyxl's own work."""
