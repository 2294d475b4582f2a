// One line on a terminal, rewritten as the work goes on. A pipe or a file gets nothing.
import { fixed } from "../report/text-table.ts";
import type { Progress } from "../threads/crew.ts";

const FIRST_AFTER = 700;
const MILLISECONDS_BETWEEN = 100;

export async function withStatusLine<State, T>(
  describe: (state: State) => string,
  work: (show: (state: State) => void) => Promise<T>,
): Promise<T> {
  let due = FIRST_AFTER;
  const show = (state: State): void => {
    const now = performance.now();
    if (now < due || !process.stderr.isTTY) return;
    due = now + MILLISECONDS_BETWEEN;
    const line = `${describe(state)} (${Math.round(now / 1000)} s)`;
    process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
  };
  try {
    return await work(show);
  } finally {
    if (due > FIRST_AFTER) process.stderr.write("\r\x1b[K");
  }
}

const describeFit = ({ stage, done, total, logLik }: Progress): string =>
  stage === "estimating"
    ? `Estimating: iteration ${done}, log-likelihood ${fixed(logLik, 2)}`
    : `Standard errors: ${done} of ${total} parameters`;

export const withProgress = <T>(work: (onProgress?: (progress: Progress) => void) => Promise<T>): Promise<T> =>
  withStatusLine(describeFit, work);
