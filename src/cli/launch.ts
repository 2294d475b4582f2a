#!/usr/bin/env node
// Starts the bundled command from V8's cache of its bytecode, which spares every run the parsing.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { isMainThread, parentPort, workerData } from "node:worker_threads";
import { crc32 } from "node:zlib";

const filename = join(__dirname, "command.cjs");
const cache = join(__dirname, "command.cache");
const source = readFileSync(filename);

/** V8 trusts a cache of its own version, and would run damaged bytecode. So a checksum follows the bytecode. */
function checksumOf(bytecode: Buffer): Buffer {
  const sum = Buffer.alloc(4);
  sum.writeUInt32LE(crc32(bytecode, crc32(source, crc32(`${process.platform} ${process.arch}`))));
  return sum;
}

// Node has crc32 from 20.15.
const canCheck = typeof crc32 === "function";
const stored = canCheck && existsSync(cache) ? readFileSync(cache) : Buffer.alloc(0);
const bytecode = stored.subarray(0, -4);
const intact = bytecode.length > 0 && checksumOf(bytecode).equals(stored.subarray(-4));
const script = new Script(source.toString("latin1"), { filename, cachedData: intact ? bytecode : undefined });
const command = { exports: {} as typeof import("./main.ts") };
script.runInThisContext()(command, require);
// The files in parts/ take from here what they share with the bundle.
Object.assign(require.cache[__filename]?.exports, command.exports);
// The build runs a fit with this set, so that the cache holds the functions that a fit calls.
if (process.env.LATENTFIT_WRITE_CACHE && canCheck)
  process.once("exit", () => {
    const compiled = script.createCachedData();
    writeFileSync(cache, Buffer.concat([compiled, checksumOf(compiled)]));
  });
if (isMainThread)
  void command.exports.run(process.argv.slice(2), { script: __filename, importModule: (url) => import(url) });
else if (parentPort) void command.exports.serve(workerData, parentPort);
