// What a WebAssembly SIMD printer gains on the hottest kernel, gpcm-3. The library does not use that printer.
import { type ChildProcess, fork } from "node:child_process";
import { type Bench, digits } from "./harness.ts";
import type { Request, Version } from "./simd/contender.ts";

const VERSIONS: Record<Version, string> = {
  typescript: "TypeScript",
  literal: "SIMD binary loops, same tables",
  streamed: "SIMD binary loops, values saved in pairs",
  "streamed-all": "SIMD binary and three-category loops, values saved in pairs",
};
const MEASURES = { loops: "Binary item loops alone", whole: "Value and gradient" } as const;
const BLOCKS = 5;
const RUNS = 12;

function ask(child: ChildProcess, request: Request): Promise<number[]> {
  return new Promise((resolve, reject) => {
    const ended = (code: number | null): void => reject(new Error(`a timed process ended with ${code}`));
    child.once("exit", ended).once("message", (answer: number[]) => {
      child.off("exit", ended);
      resolve(answer);
    });
    child.send(request);
  });
}

export async function run(bench: Bench): Promise<void> {
  const { csv, model, group = "" } = await bench.data("assessment-188");
  const labels = Object.values(VERSIONS);
  const children = Object.keys(VERSIONS).map((version) =>
    fork(new URL("simd/contender.ts", import.meta.url), [version, csv, model, group], { serialization: "advanced" }),
  );
  try {
    for (const request of ["whole", "loops"] as const) {
      // The versions take turns, and each block keeps its fastest run, so that other work on the machine drops out.
      const minima = children.map(() => Array<number>(BLOCKS + 1).fill(Number.POSITIVE_INFINITY));
      for (let block = 0; block <= BLOCKS; block++)
        for (let i = 0; i < RUNS; i++)
          for (const [v, child] of children.entries())
            minima[v][block] = Math.min(minima[v][block], ...(await ask(child, request)));
      const warm = minima.map((times) => times.slice(1));
      for (const [v, times] of warm.entries()) {
        const best = Math.min(...times);
        const ratios = times.map((time, block) => warm[0][block] / time);
        const spread = `${digits(Math.min(...ratios))} to ${digits(Math.max(...ratios))}`;
        const gain = v ? `, ${digits(Math.min(...warm[0]) / best)} times faster (${spread})` : "";
        const target = v && request === "whole" ? "1.3 times, to be worth building" : "";
        bench.report(`${MEASURES[request]}: ${labels[v]}`, `${digits(best)} ns a response${gain}`, target);
      }
    }

    // Last, since the rare paths that this takes would slow V8's code for the TypeScript loops.
    const [reference, ...others] = await Promise.all(children.map((child) => ask(child, "results")));
    const gap = others
      .flatMap((found) => reference.map((value, i) => Math.abs(found[i] - value) / (1 + Math.abs(value))))
      .reduce((a, b) => Math.max(a, b));
    if (!(gap < 1e-9)) throw new Error(`the SIMD loops differ from the TypeScript loops by ${gap}`);
    bench.report("SIMD against TypeScript, largest relative difference", gap.toExponential(1), "under 1e-9");
  } finally {
    for (const child of children) child.kill();
  }
}
