"""Labour presets, hours worked and pay."""
