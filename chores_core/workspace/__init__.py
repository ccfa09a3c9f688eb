"""All of one visitor's work as one value, which their browser keeps."""
