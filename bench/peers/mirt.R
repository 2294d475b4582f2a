# Times one mirt fit with standard errors. Prints its processor seconds, its iterations and its log-likelihood.
# Arguments: data file, and graded items as name:family:factor.
args <- commandArgs(trailingOnly = TRUE)
items <- strsplit(strsplit(args[2], " ")[[1]], ":")
data <- read.csv(args[1])[, sapply(items, `[`, 1)]
factor <- as.integer(sapply(items, `[`, 3)) + 1
names <- paste0("F", sort(unique(factor)))
lines <- sapply(seq_along(names), function(f) paste(names[f], "=", paste(which(factor == f), collapse = ",")))
model <- paste(c(lines, paste("COV =", paste(names, collapse = "*"))), collapse = "\n")
# mirt's manual advises EM up to three factors, and a stochastic method beyond.
method <- if (length(names) <= 3) "EM" else "MHRM"
suppressMessages(library(mirt))
seconds <- system.time(fit <- mirt(data, model, "graded", method = method, SE = TRUE, verbose = FALSE))[["user.self"]]
cat(seconds, extract.mirt(fit, "iterations"), sprintf("%.3f", extract.mirt(fit, "logLik")), "\n")
