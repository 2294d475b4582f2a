// One line on a terminal, rewritten as the work goes on. A pipe or a file gets nothing.
import { fixed } from "../report/text-table.ts";
import type { Progress } from "../threads/crew.ts";

const FIRST_AFTER = 700;
const MILLISECONDS_BETWEEN = 100;

/** The line's clock runs between the work's reports, and `opening` stands there until the first. */
export async function withStatusLine<State, T>(
  describe: (state: State) => string,
  work: (show: (state: State) => void) => Promise<T>,
  opening = "Starting",
): Promise<T> {
  if (!process.stderr.isTTY) return work(() => {});
  let due = FIRST_AFTER;
  let latest = (): string => opening;
  let shown = "";
  const draw = (): void => {
    const now = performance.now();
    if (now < due) return;
    const line = `${latest()} (${Math.round(now / 1000)} s)`.slice(0, (process.stderr.columns || 80) - 1);
    if (line === shown) return;
    due = now + MILLISECONDS_BETWEEN;
    shown = line;
    process.stderr.write(`\r\x1b[K${line}`);
  };
  const timer = setInterval(draw, MILLISECONDS_BETWEEN).unref();
  try {
    return await work((state) => {
      latest = () => describe(state);
      draw();
    });
  } finally {
    clearInterval(timer);
    if (shown) process.stderr.write("\r\x1b[K");
  }
}

const describeFit = ({ stage, done, total, logLik }: Progress): string =>
  stage === "estimating"
    ? `Estimating: iteration ${done}, log-likelihood ${fixed(logLik, 2)}`
    : `Standard errors: ${done} of ${total} parameters`;

export const withProgress = <T>(work: (onProgress?: (progress: Progress) => void) => Promise<T>): Promise<T> =>
  withStatusLine(describeFit, work);
