import type { TaskKind } from "../threads/tasks.ts";

export const STUDY_TASKS: TaskKind<never, never, unknown> = {
  name: "study",
  prepare: () => Promise.reject(new Error("study has no tasks yet")),
};
