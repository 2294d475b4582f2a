# Times one lamle fit. Prints its processor seconds, its iterations and its log-likelihood.
# Arguments: data file, items as name:family:factors, correlated factors, group column or "", errors (TRUE or FALSE),
# and optionally adaptive quadrature nodes and a limit on iterations.
args <- commandArgs(trailingOnly = TRUE)
data <- read.csv(args[1])
items <- strsplit(strsplit(args[2], " ")[[1]], ":")
family <- sapply(items, `[`, 2)
factors <- lapply(items, function(item) as.integer(strsplit(item[3], ",")[[1]]) + 1)
correlated <- as.integer(args[3])
dimensions <- max(unlist(factors))

y <- as.matrix(data[, sapply(items, `[`, 1)])
for (j in which(family %in% c("graded", "gpcm"))) y[, j] <- match(y[, j], sort(unique(y[, j])))
pattern <- matrix(NA, length(items), dimensions)
for (j in seq_along(items)) pattern[j, factors[[j]]] <- 1
call <- list(y, pattern,
  modeltype = unname(c(graded = "GRM", gpcm = "GPCM", normal = "normal", negbin = "negbin")[family]),
  obsinfo = as.logical(args[5])
)
if (nzchar(args[4])) call$group <- match(data[[args[4]]], unique(data[[args[4]]])) - 1
if (length(args) > 5) call <- c(call, method = "ghq", accuracy = as.integer(args[6]), maxit = as.integer(args[7]))
if (dimensions > correlated) {
  # Residual factors: tied loadings, and no covariance with any other factor.
  all <- seq_len(dimensions)
  pairs <- do.call(rbind, lapply(all[-dimensions], function(f) cbind(f, (f + 1):dimensions)))
  zero <- which(pairs[, 2] > correlated)
  call$parequal <- call$parfix <- replicate(7, vector("list", 1), simplify = FALSE)
  call$parequal[[1]] <- lapply((correlated + 1):dimensions, function(f) {
    list(variables = which(!is.na(pattern[, f])), dimension = f, groups = 1)
  })
  call$parfix[[5]][[1]] <- list(mean = all, value = rep(0, dimensions), groups = 1)
  call$parfix[[6]][[1]] <- list(variance = all, value = rep(1, dimensions), groups = 1)
  call$parfix[[7]][[1]] <- list(covariance = zero, value = rep(0, length(zero)), groups = 1)
}

seconds <- system.time(fit <- do.call(lamle::lamle, call))[["user.self"]]
cat(seconds, length(fit@Optim$lltrace), sprintf("%.3f", fit@Optim$loglik), "\n")
