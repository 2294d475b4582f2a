// Scoring: the rate of the whole command beside mirt's, its memory, and one person at a time.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { loadFit, scorer, simulate } from "../src/index.ts";
import { type Bench, digits, median, runCommand, runPeer } from "./harness.ts";

const [FEW, MANY] = [100_000, 1_000_000];
const PEER_PEOPLE = 3000;
const ONE_BY_ONE = 2000;

export async function run(bench: Bench): Promise<void> {
  const { args, items } = await bench.data("ds14");
  const [saved, people, scores] = ["fit.json", "people.csv", "scores.csv"].map((name) =>
    join(bench.scratch, `scoring-${name}`),
  );
  runCommand([...args, "--save", saved]);
  const [few, many] = [FEW, MANY].map((n) => {
    runCommand(["simulate", "--fit", saved, "-n", String(n), "--out", people]);
    return runCommand(["score", saved, people, "--method", "mode", "--out", scores]);
  });
  const rate = MANY / many.seconds;
  bench.report(
    "Posterior modes of a million people, ds14, whole command",
    `${digits(many.seconds)} s, ${digits(rate)} people/s`,
  );
  const peer = await runPeer("mirt-scores.R", "mirt", [
    people,
    items.map(({ name, factors }) => `${name}:${factors[0]}`).join(" "),
    String(PEER_PEOPLE),
  ]);
  const peerRate = peer && peer[0] / peer[1];
  bench.report(
    `mirt's fscores, MAP with errors, ${PEER_PEOPLE} of those people`,
    peerRate ? `${digits(peerRate)} people/s; ours is ${digits(rate / peerRate)} times that` : "mirt is not installed",
    "10 times",
  );
  bench.report(
    "Peak memory of score, 100,000 and 1,000,000 people",
    `${digits(few.megabytes)} MB and ${digits(many.megabytes)} MB`,
    "no growth",
  );
  for (const path of [people, scores]) rmSync(path);

  const fit = loadFit(readFileSync(saved, "utf8"));
  const columns = Object.entries(await simulate({ fit, n: ONE_BY_ONE }));
  const rows = Array.from({ length: ONE_BY_ONE }, (_, r) =>
    Object.fromEntries(columns.map(([name, cells]) => [name, cells[r]])),
  );
  for (const method of ["mode", "mean", "wle"] as const) {
    const scoring = await scorer(fit, { method });
    const times = rows.map((row) => {
      const started = performance.now();
      scoring.person(row);
      return 1000 * (performance.now() - started);
    });
    bench.report(`scorer.person, ds14, ${method}, median`, `${digits(median(times))} µs`);
  }
}
