// A folder as a study's store. Each run appends to a file of its own, so shards need no lock, even on a network disk.
import { randomUUID } from "node:crypto";
import {
  appendFileSync,
  createReadStream,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { InputError } from "../errors.ts";
import type { StudyStore } from "../study/index.ts";
import { fileError } from "./files.ts";

/** Of two runs that begin at once, one makes the file and the other finds it whole. */
function createOnce(path: string, text: string): void {
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    writeFileSync(draft, text, { flush: true });
    try {
      linkSync(draft, path);
    } catch {
      // Some disks have no hard links.
      if (!existsSync(path)) renameSync(draft, path);
    }
  } finally {
    rmSync(draft, { force: true });
  }
}

export const manifestIn = (folder: string): string => join(folder, "study.json");

export function folderStore(folder: string): StudyStore {
  const manifest = manifestIn(folder);
  const own = join(folder, `fits-${randomUUID()}.jsonl`);
  const results = (): string[] => readdirSync(folder).filter((name) => /^fits-.*\.jsonl$/.test(name));
  return {
    name: folder,
    claim(text) {
      try {
        if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
          throw new InputError("this is a file. Name a folder for the results.", { file: folder });
        mkdirSync(folder, { recursive: true });
        if (results().length > 0 && !existsSync(manifest))
          throw new InputError(
            "this holds results, but not the study.json that says whose they are. Restore it, or choose another folder.",
            { file: folder },
          );
        if (!existsSync(manifest)) createOnce(manifest, text);
        return readFileSync(manifest, "utf8");
      } catch (error) {
        throw fileError(error, folder);
      }
    },
    async *lines() {
      try {
        for (const name of results().sort()) {
          // What follows the last line break is being written, or was cut short by a kill.
          let rest = "";
          for await (const part of createReadStream(join(folder, name), "utf8")) {
            const lines = (rest + part).split("\n");
            rest = lines.pop() ?? "";
            yield* lines.filter(Boolean);
          }
        }
      } catch (error) {
        throw fileError(error, folder);
      }
    },
    append(line) {
      try {
        appendFileSync(own, `${line}\n`);
      } catch (error) {
        throw fileError(error, folder);
      }
    },
  };
}
