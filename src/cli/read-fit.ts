import type { Fit } from "../result.ts";
import { loadFit } from "../saved.ts";
import { nameOf, readText } from "./files.ts";

export const readFit = (path: string): Fit => loadFit(readText(path), nameOf(path));
