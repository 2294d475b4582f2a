import { setImmediate } from "node:timers/promises";
import { afterEach } from "vitest";

// Vitest fails a run if a worker hears nothing for a minute, which a file of synchronous tests on a busy machine can do.
afterEach(() => setImmediate());
