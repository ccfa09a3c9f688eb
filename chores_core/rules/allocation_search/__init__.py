"""Finding an allocation that grants several wishes at once."""
