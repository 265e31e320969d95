# Writes the answers that the tests compare with. Run it in this folder: Rscript make_answers.R
# Needs Debian's r-cran-gstat. The tests themselves need no R.
suppressMessages({library(sp); library(gstat)})

meuse <- read.csv("../../resources/meuse.csv")
meuse$weight <- 1 / (0.01 + 0.1 * meuse$dist)
coordinates(meuse) <- ~ x + y
# Every 40th cell of the covariate grid, moved a little so that no two neighbours tie.
targets <- read.csv("../../data/meuse_grid.csv")[seq(1, 3103, 40), c("x", "y", "dist", "ffreq")]
targets$x <- targets$x + 0.37
targets$y <- targets$y + 0.11
answers <- targets
coordinates(targets) <- ~ x + y

save <- function(table, name) write.csv(signif(table, 12), name, row.names = FALSE, quote = FALSE)
keep <- function(name, found) {
  answers[[paste0(name, "_estimate")]] <<- found[[1]]
  answers[[paste0(name, "_variance")]] <<- found[[2]]
}
model <- vgm(0.59, "Sph", 900, 0.05)
case <- function(name, formula = log(zinc) ~ 1, with = model, ...) {
  keep(name, krige(formula, meuse, targets, with, debug.level = 0, ...))
}

case("ordinary")
case("simple", beta = 5.9)
case("ordinary_16", nmax = 16)
case("simple_16", beta = 5.9, nmax = 16)
case("anisotropic", with = vgm(0.59, "Sph", 1200, 0.05, anis = c(35, 0.5)))
case("anisotropic_simple", with = vgm(0.59, "Sph", 1200, 0.05, anis = c(35, 0.5)), beta = 5.9)
case("nested", with = vgm(0.3, "Mat", 150, kappa = 1.5, add.to = vgm(0.3, "Exp", 500, 0.04, anis = c(120, 0.7))))
for (family in c("Exp", "Gau", "Cir", "Hol", "Bes")) case(family, with = vgm(0.6, family, 300, 0.05))
case("Mat", with = vgm(0.6, "Mat", 300, 0.05, kappa = 0.8))
case("Exc", with = vgm(0.6, "Exc", 300, 0.05, kappa = 1.4))
case("Lin", with = vgm(0.0007, "Lin", 0, 0.05))
case("Pow", with = vgm(0.00003, "Pow", 1.5, 0.05))
case("Pow_16", with = vgm(0.00003, "Pow", 1.5, 0.05), nmax = 16)
case("error", with = vgm(0.59, "Sph", 900, add.to = vgm(0.05, "Err", 0)))
case("weighted", weights = meuse$weight)
case("linear_trend", log(zinc) ~ I(x - 180000) + I(y - 331000))
case("linear_trend_16", log(zinc) ~ I(x - 180000) + I(y - 331000), nmax = 16)
case("quadratic_trend", log(zinc) ~ I(x / 1e3 - 180) * I(y / 1e3 - 331) + I((x / 1e3 - 180)^2) + I((y / 1e3 - 331)^2))
case("drift", log(zinc) ~ sqrt(dist))
case("drift_classes", log(zinc) ~ sqrt(dist) + I(ffreq == 2) + I(ffreq == 3))
block <- expand.grid(x = c(-15, -5, 5, 15), y = c(-15, -5, 5, 15))
case("block", block = block)
case("block_16", block = block, nmax = 16)
# gstat keeps a block's weights in single precision, where 1/32 is exact.
square <- expand.grid(x = seq(-175, 175, 50), y = seq(-175, 175, 50))
triangle <- subset(square, x + 1.01 * y < 0)
case("polygon", block = triangle)
case("indicator", I(zinc > 500) ~ 1, vgm(0.18, "Sph", 700, 0.06))
keep("mean", predict(gstat(NULL, "z", log(zinc) ~ 1, meuse, model = model), targets, BLUE = TRUE, debug.level = 0))

both <- function(...) {
  g <- gstat(NULL, "zinc", log(zinc) ~ 1, meuse[seq(1, 155, 3), ], model = model, ...)
  g <- gstat(g, "lead", log(lead) ~ 1, meuse, model = vgm(0.5, "Sph", 900, 0.06), ...)
  predict(gstat(g, c("zinc", "lead"), model = vgm(0.52, "Sph", 900, 0.04)), targets, debug.level = 0)
}
keep("cokriging", both())
keep("cokriging_16", both(nmax = 16))
save(answers, "kriging.csv")

left_out <- function(formula = log(zinc) ~ 1, ...) krige.cv(formula, meuse, model, verbose = FALSE, ...)@data[1:2]
validation <- cbind(left_out(), left_out(nmax = 16), left_out(beta = 5.9), left_out(log(zinc) ~ sqrt(dist)),
                    left_out(nfold = rep(1:5, 31)))
names(validation) <- paste0(rep(c("ordinary", "ordinary_16", "simple", "drift", "folds"), each = 2), c("_estimate", "_variance"))
save(validation, "validation.csv")

classes <- function(number, found) cbind(case = number, found[c("dir.hor", "np", "dist", "gamma")])
plain <- variogram(log(zinc) ~ 1, meuse)
save(rbind(
  classes(1, plain),
  classes(2, variogram(log(zinc) ~ 1, meuse, cressie = TRUE)),
  classes(3, variogram(log(zinc) ~ 1, meuse, alpha = c(0, 45, 90, 135), cutoff = 1500, width = 150)),
  classes(4, variogram(log(zinc) ~ x + y, meuse))
), "variograms.csv")
save(do.call(rbind, lapply(c(7, 1, 6), function(method) {
  fitted <- fit.variogram(plain, model, fit.method = method)
  data.frame(method = method, nugget = fitted$psill[1], sill = fitted$psill[2], range = fitted$range[2])
})), "fits.csv")
# Plain values, whose misfit has a second dip at a short range.
save(do.call(rbind, lapply(c("zinc", "elev"), function(field) {
  fitted <- fit.variogram(variogram(reformulate("1", field), meuse), vgm(NA, "Sph", 900, NA))
  data.frame(nugget = fitted$psill[1], sill = fitted$psill[2], range = fitted$range[2])
})), "plain_fits.csv")

# From the means of six squares of side 4, each filled with 16 points, to points.
square <- function(x, y) {
  Polygons(list(Polygon(cbind(x + c(0, 4, 4, 0, 0), y + c(0, 0, 4, 4, 0)))), paste(x, y))
}
squares <- SpatialPolygonsDataFrame(
  SpatialPolygons(mapply(square, c(0, 4, 8, 0, 4, 12), c(0, 0, 0, 4, 4, 8))),
  data.frame(z = c(10, 14, 11, 9, 20, 16)), match.ID = FALSE
)
places <- data.frame(x = c(1.2, 6.1, 9.7, 13.3, 3.9), y = c(2.3, 5.4, 7.2, 10.9, 11.5))
averaged <- function(x, y) vgmArea(x, y, vgm(3, "Exp", 6), ndiscr = 16)
found <- krige0(z ~ 1, squares, SpatialPoints(places), averaged, computeVar = TRUE)
save(cbind(places, estimate = found$pred[, 1], variance = found$var), "polygons.csv")
