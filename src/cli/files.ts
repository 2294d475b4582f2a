// The command's reading and writing.
import {
  closeSync,
  fstatSync,
  fsyncSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { decodeText } from "../data/encoding.ts";
import { readData } from "../data/read.ts";
import { checkBytes } from "../data/sizes.ts";
import type { Table } from "../data/table.ts";
import { InputError } from "../errors.ts";
import type { DataFlags } from "./data-flags.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path.",
  ENOTDIR: "there is no such folder. Check the path.",
  EISDIR: "this is a folder. Name a file.",
  EACCES: "permission was denied.",
  EROFS: "the disk is read-only.",
  ENOSPC: "the disk is full.",
};

export function fileError(error: unknown, file: string): unknown {
  const code = error instanceof Error && "code" in error ? String(error.code) : undefined;
  return code && !(error instanceof InputError)
    ? new InputError(CAUSES[code] ?? (error as Error).message, { file })
    : error;
}

/** "-" is standard input. */
export const nameOf = (path: string): string => (path === "-" ? "standard input" : path);

/** A pipe does not tell its size, so the limit is checked as it comes. */
function readBytes(path: string): Uint8Array {
  let descriptor = 0;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    const stats = fstatSync(descriptor);
    checkBytes(stats.size, nameOf(path));
    if (stats.isFile()) return readFileSync(descriptor);
    const chunks: Buffer[] = [];
    const buffer = Buffer.allocUnsafe(1 << 16);
    for (let size = 0, count = readWaiting(descriptor, buffer); count > 0; count = readWaiting(descriptor, buffer)) {
      size += count;
      checkBytes(size, nameOf(path));
      chunks.push(Buffer.from(buffer.subarray(0, count)));
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileError(error, path);
  } finally {
    if (descriptor > 0) closeSync(descriptor);
  }
}

/** A parent may hand over a pipe that does not block, and Windows ends a pipe with an error. */
function readWaiting(descriptor: number, buffer: Buffer): number {
  for (;;)
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
}

export const readText = (path: string): string => decodeText(readBytes(path), path);

export const readTable = async (path: string, layout: DataFlags = {}): Promise<Table> =>
  readData(readBytes(path), { ...layout, file: nameOf(path) });

/** For a command whose data come by --data, if at all. */
export async function readOptionalTable(path: string | undefined, layout: DataFlags): Promise<Table | undefined> {
  if (path !== undefined) return readTable(path, layout);
  const idle = Object.entries(layout).find(([, value]) => value !== undefined);
  if (idle) throw new InputError(`--${idle[0]} describes a data file. Name one with --data.`);
  return undefined;
}

/** Refuses, before any work is done, an output that cannot be written or that would replace an input. */
export function checkOutput(path: string | undefined, inputs: (string | undefined)[]): void {
  if (path === undefined) return;
  if (path === "-") throw new InputError('"-" stands only for standard input. Name a file to write.');
  try {
    statSync(dirname(path));
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile())
      throw new InputError("this is not a plain file. Name one to write.", { file: path });
    if (
      existing &&
      inputs.some(
        (input) => input && statSync(input, { throwIfNoEntry: false }) && realpathSync(input) === realpathSync(path),
      )
    )
      throw new InputError("this is also an input, and would be lost. Choose another name for the output.", {
        file: path,
      });
  } catch (error) {
    throw fileError(error, path);
  }
}

/** The file appears whole or not at all. */
export async function writeAtomically(
  path: string,
  parts: string | Iterable<string> | AsyncIterable<string>,
): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  const discard = (): void => rmSync(draft, { force: true });
  const interrupted = (): never => process.exit(130);
  process.once("exit", discard).once("SIGINT", interrupted);
  try {
    const file = openSync(draft, "w");
    try {
      for await (const part of typeof parts === "string" ? [parts] : parts) {
        writeFileSync(file, part);
        // A signal's handler runs only when the event loop turns.
        await new Promise(setImmediate);
      }
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(draft, path);
  } catch (error) {
    discard();
    throw fileError(error, path);
  } finally {
    process.off("exit", discard).off("SIGINT", interrupted);
  }
}

export const printJson = (value: unknown): void => void process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
