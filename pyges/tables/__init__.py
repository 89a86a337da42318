"""The one place that reads and writes people's text, CSV and Excel files."""
