"""What an uploaded table does to a workplace, a module for each kind."""
