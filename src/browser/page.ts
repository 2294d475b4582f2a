// The static page: what happens when a person drops a file, changes a setting or presses a button.
import lsat7 from "../../examples/lsat7.csv";
import lsat7Model from "../../examples/lsat7.txt";
import { plural } from "../errors.ts";
import { element, field, fitOptions, form, layoutOf, modelBox, offerColumns, showColumns } from "./form.ts";
import type { Description, Reply, Request } from "./messages.ts";
import { clearResults, markStale, showEstimates, showReport } from "./results.ts";
import { Runner } from "./runner.ts";

const runner = new Runner(element("worker").textContent);
const fitButton = element<HTMLButtonElement>("fit");
const picker = element<HTMLInputElement>("file");

let data: Request["data"] | undefined;
/** The model that the page last wrote. Until a person edits it, it follows the data and the options. */
let suggested = "";
/** Whether a description is on its way, and whether a fit waits for the model that it brings. */
let reading: "no" | "yes" | "then fit" = "no";

function showError(id: "data-error" | "fit-error", message = ""): void {
  Object.assign(element(id), { textContent: message, hidden: !message });
  if (message) element(id).scrollIntoView({ block: "nearest" });
}

function showStatus(text: string, doubtful = false): void {
  Object.assign(element("status"), { textContent: text, className: doubtful ? "doubtful" : "" });
}

function setFitting(fitting: boolean): void {
  const focused = document.activeElement;
  element<HTMLFieldSetElement>("settings").disabled = fitting;
  fitButton.disabled = fitting;
  element("stop").hidden = !fitting;
  element("progress").hidden = !fitting;
  if (focused === fitButton || focused === element("stop"))
    element(fitting ? "stop" : "fit").focus({ preventScroll: true });
}

function showDescription({ rowCount, columns, model }: Description, { layout }: Request): void {
  const names = columns.map(({ name }) => name);
  element("size").textContent = `${layout.file}: ${plural(rowCount, "row")}, ${plural(names.length, "column")}`;
  showColumns(columns);
  offerColumns("column", names);
  if (!layout.long) offerColumns("long", names);
  if (modelBox.value === suggested || !modelBox.value.trim()) modelBox.value = model;
  suggested = model.replace(/\r\n?/g, "\n");
}

function requestFor(task: Request["task"]): Request | undefined {
  return data && { task, data, layout: layoutOf(data.content.name), options: fitOptions() };
}

function describeData(): void {
  const request = requestFor("describe");
  if (!request) return;
  reading = "yes";
  fitButton.disabled = false;
  showStatus(`Reading ${request.layout.file}`);
  runner.run(request, (reply) => {
    if (reply.kind === "description") return showDescription(reply, request);
    const fitWaits = reading === "then fit";
    reading = "no";
    showStatus("");
    showError("data-error", reply.kind === "error" ? reply.message : "");
    if (reply.kind === "error") {
      element("size").textContent = "";
      showColumns([]);
      if (/--(sheet|header|separator|decimal|long)/.test(reply.message))
        element<HTMLDetailsElement>("layout").open = true;
      fitButton.disabled = true;
    } else if (fitWaits) fitModel();
  });
}

function verdictOf({ converged, identified, logLik }: Extract<Reply, { kind: "fitted" }>): string {
  if (!converged) return "The fit did not converge. Read the report's warnings before its estimates.";
  if (!identified) return "The model is not identified. Read the report's warnings before its estimates.";
  return `Converged, with a log-likelihood of ${logLik.toFixed(2)}.`;
}

function fitModel(): void {
  const request = requestFor("fit");
  if (!request) return;
  const stem = request.data.content.name.replace(/(\.[a-z]+)?(\.gz)?$/i, "");
  const bar = element<HTMLProgressElement>("progress");
  let verdict: Parameters<typeof showStatus> = [""];
  showError("fit-error");
  showStatus("Preparing");
  bar.removeAttribute("value");
  setFitting(true);
  runner.run(request, (reply) => {
    if (reply.kind === "progress") {
      showStatus(
        reply.stage === "estimating"
          ? `Estimating: iteration ${reply.done}, log-likelihood ${reply.logLik?.toFixed(2)}`
          : `Standard errors: ${reply.done} of ${reply.total} parameters`,
      );
      if (reply.total) bar.value = reply.done / reply.total;
      else bar.removeAttribute("value");
    } else if (reply.kind === "fitted") {
      verdict = [verdictOf(reply), !reply.converged || !reply.identified];
      showEstimates(stem, reply);
      showStatus("Drawing the report");
      bar.removeAttribute("value");
    } else if (reply.kind === "report") showReport(stem, reply.html);
    else {
      setFitting(false);
      showStatus(...verdict);
      if (reply.kind === "error") showError("fit-error", reply.message);
    }
  });
}

/** A file of the same name is the same data, mended, so its model and options stay. */
function open(content: File, keepSettings = content.name === data?.content.name): void {
  runner.stop();
  setFitting(false);
  if (!keepSettings) {
    // What was typed before the first file is meant for it.
    if (data) form.reset();
    for (const lists of ["column", "long"] as const) offerColumns(lists, []);
  }
  data = { id: (data?.id ?? 0) + 1, content };
  document.body.classList.add("has-file");
  clearResults();
  showError("fit-error");
  describeData();
}

element("pick").onclick = () => picker.click();
picker.onchange = () => {
  const [file] = picker.files ?? [];
  picker.value = "";
  if (file) open(file);
};
element("example").onclick = () => {
  form.reset();
  offerColumns("column", ["count"]);
  field("frequency").value = "count";
  modelBox.value = lsat7Model;
  open(new File([lsat7], "lsat7.csv"), true);
};

const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
document.ondragover = (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  document.body.classList.add("dragging");
};
document.ondragleave = () => document.body.classList.remove("dragging");
document.ondrop = (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  document.body.classList.remove("dragging");
  const [file] = event.dataTransfer?.files ?? [];
  if (file) open(file);
};

form.oninput = markStale;
form.onchange = ({ target }) => {
  if (target !== picker && (target !== modelBox || !modelBox.value.trim())) describeData();
};
form.onsubmit = (event) => {
  event.preventDefault();
  if (reading === "no") fitModel();
  else reading = "then fit";
};
modelBox.onkeydown = ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) fitButton.click();
};
element("stop").onclick = () => {
  runner.stop();
  setFitting(false);
  showStatus("Stopped.");
};
for (const lists of ["column", "long"] as const) offerColumns(lists, []);
