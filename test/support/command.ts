import { spawnSync } from "node:child_process";
import { pathOf } from "./fits.ts";

/** Runs the built command from the root of the repository. `npm test` builds it first. */
export const latentfit = (args: string[], input?: string) =>
  spawnSync(process.execPath, ["dist/cli.cjs", ...args], { cwd: pathOf(""), encoding: "utf8", input });
