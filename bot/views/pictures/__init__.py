"""Pictures that read on a phone."""
