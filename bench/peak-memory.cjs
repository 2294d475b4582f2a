process.on("exit", () => {
  if (require("node:worker_threads").isMainThread)
    process.stderr.write(`peak kilobytes ${process.resourceUsage().maxRSS}\n`);
});
