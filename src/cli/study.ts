import type { Command } from "commander";
import type { Host } from "./flags.ts";

export function addStudy(_program: Command, _host: Host): void {}
