// The page's worker: it reads, fits and draws, so that the page itself never waits.
import { readData, type Table } from "../data/index.ts";
import { checkBytes } from "../data/sizes.ts";
import { InputError } from "../errors.ts";
import { fit } from "../fit.ts";
import { parseModel } from "../model/syntax.ts";
import { estimatesCsv, report } from "../report/index.ts";
import { saveFit } from "../saved.ts";
import { describe } from "./describe.ts";
import type { Reply, Request } from "./messages.ts";

const reply = (message: Reply): void => postMessage(message);

let last: { key: string; table: Table } | undefined;

async function tableOf({ data, layout }: Request): Promise<Table> {
  const key = JSON.stringify([data.id, layout]);
  if (last?.key === key) return last.table;
  const { file } = layout;
  checkBytes(data.content.size, file);
  const bytes = await data.content.arrayBuffer().catch(() => {
    throw new InputError("this is a folder, or a file that has changed since it was chosen. Choose the file again.", {
      file,
    });
  });
  last = { key, table: await readData(new Uint8Array(bytes), layout) };
  return last.table;
}

async function perform(request: Request): Promise<void> {
  const table = await tableOf(request);
  if (request.task === "describe") return reply({ kind: "description", ...describe(table, request.options) });
  const { model = "", ...options } = request.options;
  const modelFile = "Model";
  const result = await fit(table, {
    ...options,
    ...(parseModel(model, modelFile).length > 0 && { model, modelFile }),
    onProgress: (progress) => reply({ kind: "progress", ...progress }),
  });
  const { converged, identified, logLik } = result;
  reply({ kind: "fitted", converged, identified, logLik, estimates: estimatesCsv(result), saved: saveFit(result) });
  reply({ kind: "report", html: await report(result, table) });
}

addEventListener("message", ({ data }: MessageEvent<Request>) =>
  perform(data).then(
    () => reply({ kind: "done" }),
    (error) =>
      reply({
        kind: "error",
        message: error instanceof InputError ? error.message : `latentfit failed unexpectedly: ${error}`,
      }),
  ),
);
