import type { TaskKind } from "../threads/tasks.ts";

export const SPACE_TASKS: TaskKind<never, never, unknown> = {
  name: "space",
  prepare: () => Promise.reject(new Error("space has no tasks yet")),
};
