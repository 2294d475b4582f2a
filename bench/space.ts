// The latent space model against LSMjml, on its authors' simulation design. Both run at their defaults, on one thread.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "../generator/index.ts";
import { space } from "../src/index.ts";
import { type Points, procrustes, rootMeanSquare, turned } from "../src/space/rotation.ts";
import { type Bench, digits, median, runPeer, timeCommand } from "./harness.ts";
import { csvOf, type SimulatedSpace, simulateSpace } from "./space-design.ts";

const RACES = [
  { people: 1000, items: 24, gamma: 1.7, sets: 5 },
  { people: 1000, items: 24, gamma: 1, sets: 5 },
  { people: 10_000, items: 96, gamma: 1.7, sets: 1, slow: true },
];

/** Each item's intercept and position, and then each person's θ and position. */
type Estimates = number[][];

/** The objective with λ = 1, and the errors of the positions once the map is turned to match the true one. */
function judge(estimates: Estimates, { columns, itemPositions, personPositions }: SimulatedSpace) {
  const [items, people] = [estimates.slice(0, itemPositions.length), estimates.slice(itemPositions.length)];
  let objective = -estimates.flat().reduce((sum, x) => sum + x * x, 0) / 2;
  for (const [i, responses] of Object.values(columns).entries())
    for (const [p, [theta, z1, z2]] of people.entries()) {
      const eta = theta + items[i][0] - Math.hypot(z1 - items[i][1], z2 - items[i][2]);
      objective -= Math.log1p(Math.exp(responses[p] ? -eta : eta));
    }
  const positions = (rows: Estimates): Points => rows.map((row) => row.slice(1));
  const axes = procrustes(positions(estimates), [...itemPositions, ...personPositions]);
  const error = (rows: Estimates, truth: Points): number => rootMeanSquare(turned(positions(rows), axes), truth);
  return { objective, items: error(items, itemPositions), people: error(people, personPositions) };
}

/** The processor time includes that of the compiler's threads. */
async function ourFit(data: SimulatedSpace) {
  const before = process.cpuUsage();
  const fit = await space(data.columns, { threads: 1 });
  const { user, system } = process.cpuUsage(before);
  const items = fit.items.map(({ intercepts, position }) => [...intercepts, ...position]);
  const people = fit.people.map(({ theta, position }) => [theta, ...position]);
  return { seconds: (user + system) / 1e6, starts: fit.starts.tried, ...judge([...items, ...people], data) };
}

async function peerFit(csv: string, data: SimulatedSpace) {
  const [seconds, ...values] = (await runPeer("lsmjml.R", "LSMjml", [csv])) ?? [];
  const estimates = range(values.length / 3).map((k) => values.slice(3 * k, 3 * k + 3));
  return values.length ? { seconds, ...judge(estimates, data) } : undefined;
}

export async function run(bench: Bench): Promise<void> {
  for (const { sets, slow, ...shape } of RACES) {
    if (slow && !bench.slow) continue;
    const name = `Space, ${shape.people.toLocaleString("en")} × ${shape.items}, γ = ${shape.gamma}`;
    const csv = join(bench.scratch, "space.csv");
    const pairs = [];
    for (const seed of range(sets)) {
      const data = simulateSpace({ ...shape, dimensions: 2, seed: seed + 1 });
      writeFileSync(csv, csvOf(data.columns));
      const command = timeCommand(["space", csv, "--threads", "1"], slow ? 1 : 3);
      pairs.push({ command, own: await ourFit(data), peer: await peerFit(csv, data) });
    }
    const raced = pairs.flatMap(({ peer, ...rest }) => (peer ? [{ peer, ...rest }] : []));
    const [call, command] = [median(pairs.map(({ own }) => own.seconds)), median(pairs.map((pair) => pair.command))];
    const starts = median(pairs.map(({ own }) => own.starts));
    bench.report(
      `${name}: the call, and the whole command`,
      `${digits(call)} s and ${digits(command)} s, for ${starts} starts`,
    );
    if (raced.length === 0) {
      bench.report(`${name}: against LSMjml`, "not measured: R has no LSMjml");
      continue;
    }
    const peer = median(raced.map((pair) => pair.peer.seconds));
    bench.report(
      `${name}: against LSMjml's call (${digits(peer)} s)`,
      `${digits(peer / call)} times faster, and the whole command ${digits(peer / command)}`,
      "10 times",
    );
    const leads = raced.map((pair) => pair.own.objective - pair.peer.objective);
    bench.report(`${name}: our objective less LSMjml's`, leads.map((lead) => lead.toFixed(2)).join(", "), "0 or more");
    for (const kind of ["items", "people"] as const) {
      const [ours, theirs] = (["own", "peer"] as const).map((who) =>
        Math.sqrt(raced.reduce((sum, pair) => sum + pair[who][kind] ** 2, 0) / raced.length),
      );
      bench.report(
        `${name}: root mean square error of the positions of ${kind}`,
        `${digits(ours)}, which is ${(ours / theirs).toFixed(3)} of LSMjml's`,
        "1.05 at most",
      );
    }
  }
}
