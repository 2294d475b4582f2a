// The command's reading and writing.
import {
  closeSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { readCsv } from "../data/csv.ts";
import { decodeText } from "../data/dialect.ts";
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

function readBytes(path: string): Uint8Array {
  try {
    return readFileSync(path === "-" ? 0 : path);
  } catch (error) {
    throw fileError(error, path);
  }
}

export const readText = (path: string): string => decodeText(readBytes(path), path);

export const readTable = async (path: string, _layout: DataFlags = {}): Promise<Table> =>
  readCsv(readBytes(path), nameOf(path));

/** Refuses, before any work is done, an output that cannot be written or that would replace an input. */
export function checkOutput(path: string | undefined, inputs: (string | undefined)[]): void {
  if (path === undefined) return;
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
