# Runs lamle.R, with the same arguments, and prints the processor seconds of each evaluation of lamle's likelihood and
# gradient. An iteration makes one, so this leaves out the setting-up that dominates a run of one or two iterations.
clock <- new.env()
invisible(trace("computeGrad",
  where = asNamespace("lamle"), print = FALSE,
  tracer = bquote(assign("started", proc.time()[["user.self"]], .(clock))),
  exit = bquote(assign("all", c(.(clock)$all, proc.time()[["user.self"]] - .(clock)$started), .(clock)))
))
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
source(file.path(dirname(gsub("~+~", " ", script, fixed = TRUE)), "lamle.R"))
cat(clock$all, "\n")
