// Writes dist/, all but its types.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { buildBrowserLibrary, buildPage } from "./build/browser.ts";
import { buildCommand, buildLibrary } from "./build/node.ts";
import { noticesOf } from "./build/notices.ts";

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
const bundles = await Promise.all([buildLibrary(), buildCommand(), buildBrowserLibrary(), buildPage()]);
writeFileSync("dist/NOTICES.txt", noticesOf(bundles));
