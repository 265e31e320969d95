"""Cross-validation: of one set-up, and to rank several."""
