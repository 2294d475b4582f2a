import type { Data } from "../data/table.ts";
import type { Fit } from "../result.ts";

export { estimatesCsv } from "./estimates.ts";
export { summarise } from "./summary.ts";

export interface ReportOptions {
  /** The page's heading. The default names the data's file. */
  title?: string;
}

/** One self-contained HTML page about a fit and the data that it was fitted to. */
export async function report(fit: Fit, data: Data, options: ReportOptions = {}): Promise<string> {
  const { page } = await import("./page/page.ts");
  return page(fit, data, options);
}
