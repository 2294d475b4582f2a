# Times mirt's posterior modes for graded items. Prints the number of people scored and the processor seconds.
# Arguments: data file, items as name:factor, and the number of people.
args <- commandArgs(trailingOnly = TRUE)
items <- strsplit(strsplit(args[2], " ")[[1]], ":")
factor <- as.integer(sapply(items, `[`, 2)) + 1
y <- read.csv(args[1], nrows = as.integer(args[3]))[, sapply(items, `[`, 1)]

names <- paste0("F", seq_len(max(factor)))
loadings <- sapply(seq_along(names), function(f) paste(names[f], "=", paste(which(factor == f), collapse = ",")))
model <- mirt::mirt.model(paste(c(loadings, paste("COV =", paste(names, collapse = "*"))), collapse = "\n"))
# The fit is not timed, so a rough one will do.
fit <- mirt::mirt(y, model, itemtype = "graded", quadpts = 15, TOL = 0.01, verbose = FALSE)

seconds <- system.time(scores <- mirt::fscores(fit, method = "MAP", full.scores.SE = TRUE))[["user.self"]]
cat(nrow(scores), seconds, "\n")
