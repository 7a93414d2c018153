"""Results for readers: figures, the HTML report and the workbook."""
