# One timed job of the peers benchmark, by gstat. It prints the seconds.
suppressMessages({library(sp); library(gstat)})
arguments <- commandArgs(trailingOnly = TRUE)
task <- arguments[1]; folder <- arguments[2]
side <- as.integer(arguments[3]); rows <- as.integer(arguments[4]); neighbours <- as.integer(arguments[5])

points <- read.csv(file.path(folder, "points.csv"))
coordinates(points) <- ~ x + y
centres <- (seq_len(side) - 0.5) * 10000 / side
cells <- SpatialPoints(expand.grid(x = centres, y = rev(centres)[seq_len(rows)]))
model <- vgm(1, "Exp", 1000, 0.1)
nmax <- if (neighbours > 0) neighbours else Inf
set.seed(0)

seconds <- system.time(answer <- switch(task,
  "krige" = krige(z ~ 1, points, cells, model, nmax = nmax, debug.level = 0)@data,
  "fit" = krige(
    z ~ 1, points, cells, fit.variogram(variogram(z ~ 1, points), vgm("Exp")), nmax = nmax, debug.level = 0
  )@data,
  "variogram" = variogram(z ~ 1, points)$gamma,
  "leave-one-out" = krige.cv(z ~ 1, points, model, verbose = FALSE)@data[1:2],
  "simulate" = rowMeans(krige(z ~ 1, points, cells, model, nmax = nmax, nsim = 100, debug.level = 0)@data)
))[["elapsed"]]
cat(seconds, "\n")
writeBin(as.vector(t(as.matrix(answer))), file.path(folder, "answer.bin"))
