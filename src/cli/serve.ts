// What the command does when it is run as a worker thread.
import type { MessagePort } from "node:worker_threads";
import { type PoolBriefing, serveTasks, type TaskKind } from "../threads/tasks.ts";
import { type Briefing, serveJobs } from "../threads/worker.ts";

const KINDS: Record<string, () => Promise<TaskKind<never, never, unknown>>> = {
  space: async () => (await import("../space/tasks.ts")).SPACE_TASKS,
  study: async () => (await import("../study/tasks.ts")).STUDY_TASKS,
};

export async function serve(briefing: Briefing | PoolBriefing, port: MessagePort): Promise<void> {
  if ("kind" in briefing) await serveTasks(await KINDS[briefing.kind](), briefing.shared, port);
  else await serveJobs(briefing, port);
}
