"""Several variables at once: cokriging, and kriging of indicators."""
