// The whole command, errors included, against lamle and mirt.
import { availableParallelism } from "node:os";
import { type Bench, digits, median, runCommand, runPeer, timeCommand } from "./harness.ts";

interface Race {
  name: string;
  peer: "lamle" | "mirt";
  target: number;
  slow?: boolean;
  peerErrors?: boolean;
}

/** The longest come first, since they run side by side. */
const RACES: Race[] = [
  { name: "assessment-188", peer: "lamle", target: 200, slow: true, peerErrors: false },
  { name: "bfi", peer: "lamle", target: 100, slow: true },
  { name: "mixed-residual-18", peer: "lamle", target: 100, slow: true },
  { name: "groups-cross-16", peer: "lamle", target: 100, slow: true },
  { name: "bfi", peer: "mirt", target: 10, slow: true },
  { name: "ds14", peer: "lamle", target: 50 },
  { name: "mixed-9", peer: "lamle", target: 15 },
  { name: "ds14", peer: "mirt", target: 10 },
];

export async function run(bench: Bench): Promise<void> {
  const ours = new Map<string, { seconds: number; oneThread: number; logLik: number }>();
  for (const name of new Set(RACES.map((race) => race.name))) {
    const { args, people } = await bench.data(name);
    const runs = people > 10_000 ? 3 : 7;
    const { logLik } = JSON.parse(runCommand([...args, "--json"]).stdout);
    // The two take turns, since a machine's speed drifts over seconds.
    const turns = Array.from({ length: runs }, () => [
      timeCommand(args, 1),
      timeCommand([...args, "--threads", "1"], 1),
    ]);
    const [seconds, oneThread] = [0, 1].map((k) => median(turns.map((turn) => turn[k])));
    const own = { logLik, seconds, oneThread };
    ours.set(name, own);
    bench.report(
      `\`${name}\`, whole command`,
      `${digits(own.seconds)} s, and ${digits(own.oneThread)} s on one thread`,
    );
  }

  async function runPeers(waiting: Race[]): Promise<void> {
    for (let race = waiting.shift(); race; race = waiting.shift()) {
      const { name, peer, target, peerErrors = true } = race;
      const { csv, items, correlated, group = "" } = await bench.data(name);
      const described = items.map((item) => `${item.name}:${item.family}:${item.factors}`).join(" ");
      const theirs = await runPeer(`${peer}.R`, peer, [
        csv,
        described,
        String(correlated),
        group,
        peerErrors ? "TRUE" : "FALSE",
      ]);
      const own = ours.get(name);
      const result =
        theirs && own
          ? `${digits(theirs[0] / own.seconds)} times faster, and ${digits(theirs[0] / own.oneThread)} on one thread (${peer} ${digits(theirs[0])} s; its log-likelihood differs by ${(theirs[2] - own.logLik).toFixed(2)})`
          : `not measured: R has no ${peer}`;
      bench.report(`\`${name}\` against ${peer}${peerErrors ? "" : " without errors"}`, result, `${target} times`);
    }
  }
  await runPeers(RACES.filter(({ slow }) => !slow));
  // A peer's time is its processor time, so the long runs can go two at a time.
  const long = RACES.filter(({ slow }) => slow && bench.slow);
  await Promise.all(Array.from({ length: Math.min(2, availableParallelism()) }, () => runPeers(long)));
}
