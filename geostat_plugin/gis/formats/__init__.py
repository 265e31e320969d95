"""What each file format can hold, found by writing to it and reading back."""
