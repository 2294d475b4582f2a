import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { withStatusLine } from "../../src/cli/progress.ts";

const { isTTY } = process.stderr;
let lines: string[];

beforeEach(() => {
  lines = [];
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  vi.spyOn(process.stderr, "write").mockImplementation((text) => !!lines.push(`${text}`.replace("\r\x1b[K", "")));
});

afterEach(() => {
  process.stderr.isTTY = isTTY;
  vi.restoreAllMocks();
  vi.useRealTimers();
});

const slowWork = (): Promise<void> =>
  withStatusLine(String, async (show) => {
    vi.advanceTimersByTime(1000);
    show("first");
    show("second");
    vi.advanceTimersByTime(2000);
  });

test("a terminal's line appears before the first report, keeps up with the last, and is wiped", async () => {
  process.stderr.isTTY = true;
  await slowWork();
  vi.advanceTimersByTime(2000);
  expect(lines).toEqual(["Starting (1 s)", "first (1 s)", "second (1 s)", "second (2 s)", "second (3 s)", ""]);
});

test("a pipe gets nothing", async () => {
  process.stderr.isTTY = false;
  await slowWork();
  expect(lines).toEqual([]);
});
