"""What is taught: the lessons, the worksheets, and both as files to take home."""
