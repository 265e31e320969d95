"""Colours shared by map styles and plots.

Viridis and magma (van der Walt and Smith) and cividis (Nuñez, Anderton and Renslow) are
perceptually uniform, and in the public domain.
"""

VIRIDIS = (
    "#440154",
    "#472d7b",
    "#3b528b",
    "#2c728e",
    "#21918c",
    "#28ae80",
    "#5ec962",
    "#addc30",
    "#fde725",
)
# Reversed, so that dark means uncertain.
MAGMA = (
    "#fcfdbf",
    "#fec287",
    "#fb8761",
    "#e55064",
    "#b5367a",
    "#812581",
    "#4f127b",
    "#1c1044",
    "#000004",
)
CIVIDIS = (
    "#00224e",
    "#1a386f",
    "#434e6c",
    "#61656f",
    "#7d7c78",
    "#9b9476",
    "#bcae6c",
    "#dec958",
    "#fee838",
)

# Okabe and Ito's set, which stays distinct for colour-blind readers.
BLUE, ORANGE, GREEN, PINK, VERMILION, GREY = (
    "#0072b2",
    "#e69f00",
    "#009e73",
    "#cc79a7",
    "#d55e00",
    "#8c8c8c",
)
# It ends where it starts, as directions do.
CYCLE = (BLUE, GREEN, "#f0e442", VERMILION, PINK, BLUE)
CLASSES = (ORANGE, "#56b4e9", GREEN, "#f0e442", BLUE, VERMILION, PINK, GREY)
SERIES = (BLUE, ORANGE, GREEN, PINK)
ALARM = "#e31a1c"
