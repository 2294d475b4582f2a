# Times one penalised LSMjml fit in two dimensions, at its defaults. Prints its processor seconds,
# and then each item's intercept and position, and each person's.
# Arguments: a file of binary data.
data <- as.matrix(read.csv(commandArgs(trailingOnly = TRUE)[1]))
suppressMessages(library(LSMjml))
set.seed(1)
times <- system.time(fit <- LSMfit(data, 2, silent = TRUE))
seconds <- sum(times[c("user.self", "user.child")])
cat("\n", seconds, t(cbind(fit$b, fit$w)), t(cbind(fit$theta, fit$z)), "\n")
