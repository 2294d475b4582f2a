#!/usr/bin/env node
// Starts the bundled command from V8's cache of its bytecode, which spares every run the parsing.
// V8 rejects a cache that another version wrote, and then compiles the bundle as usual.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { isMainThread, parentPort, workerData } from "node:worker_threads";

const filename = join(__dirname, "command.cjs");
const cache = join(__dirname, "command.cache");
const script = new Script(readFileSync(filename, "utf8"), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
const command = { exports: {} as typeof import("./main.ts") };
script.runInThisContext()(command, require);
// The files in parts/ take from here what they share with the bundle.
Object.assign(require.cache[__filename]?.exports, command.exports);
// The build runs a fit with this set, so that the cache holds the functions that a fit calls.
if (process.env.LATENTFIT_WRITE_CACHE) process.once("exit", () => writeFileSync(cache, script.createCachedData()));
if (isMainThread)
  void command.exports.run(process.argv.slice(2), { script: __filename, importModule: (url) => import(url) });
else if (parentPort) void command.exports.serve(workerData, parentPort);
