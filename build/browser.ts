// The library and the static page, for browsers.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
import { escapeMarkup } from "../src/report/markup.ts";
import { noticesOf } from "./notices.ts";

/** Each module that matches a pattern is replaced by the source beside it. */
const replacing = (...sources: [RegExp, string][]): Plugin => ({
  name: "replacing",
  setup(bundler) {
    for (const [filter, contents] of sources) bundler.onLoad({ filter }, () => ({ contents, loader: "ts" }));
    // Only worker threads and linkedom's canvas ask for these, and neither runs here.
    bundler.onResolve({ filter: /^(node:(worker_threads|os)|canvas)$/ }, () => ({
      path: "none",
      namespace: "empty",
    }));
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
});

const refusal = (message: string): string =>
  `import { InputError } from "../src/errors.ts"; throw new InputError(${JSON.stringify(message)});`;
/** ts-morph holds the whole TypeScript compiler. */
const WITHOUT_FITTERS: [RegExp, string] = [
  /generator[\\/]fitter\.ts$/,
  refusal("a fitter cannot be written in a browser. Run `latentfit generate`, and import the fitter here."),
];
const WITHOUT_OWN_FAMILIES: [RegExp, string] = [
  /generator[\\/]derive\.ts$/,
  refusal("this page has only the built-in families. Use the command, with --family."),
];

const browser = {
  bundle: true,
  platform: "browser",
  target: "es2023",
  minify: true,
  metafile: true,
  alias: { "csv-parse/sync": "csv-parse/browser/esm/sync" },
  logLevel: "warning",
} satisfies BuildOptions;

export async function buildBrowserLibrary(): Promise<Metafile> {
  const { metafile } = await build({
    ...browser,
    entryPoints: ["src/index.ts"],
    outdir: "dist/browser",
    format: "esm",
    splitting: true,
    plugins: [replacing(WITHOUT_FITTERS)],
  });
  return metafile;
}

/** One HTML file with its script, its worker and its styles inside. */
export async function buildPage(): Promise<Metafile> {
  const { metafile, outputFiles } = await build({
    ...browser,
    entryPoints: ["src/browser/page.ts", "src/browser/worker.ts"],
    outdir: ".",
    format: "iife",
    write: false,
    legalComments: "none",
    loader: { ".csv": "text", ".txt": "text" },
    plugins: [replacing(WITHOUT_FITTERS, WITHOUT_OWN_FAMILIES)],
  });
  // esbuild escapes "</script". After "<!--" an HTML parser could still miss a script's end.
  const [script, worker] = outputFiles.map(({ text }) => text.replaceAll("<!--", "\\x3C!--"));
  const slots: Record<string, string> = {
    hash: createHash("sha256").update(script).digest("base64"),
    style: `<style>${readFileSync("src/browser/page.css", "utf8")}</style>`,
    scripts: `<script type="text/plain" id="worker">${worker}</script>\n<script>${script}</script>`,
    version: JSON.parse(readFileSync("package.json", "utf8")).version,
    families: readdirSync("specs/families")
      .map((file) => basename(file, ".ts"))
      .join(", "),
    licences: escapeMarkup(`${readFileSync("LICENSE", "utf8")}\n${noticesOf([metafile])}`),
  };
  const template = readFileSync("src/browser/page.html", "utf8");
  writeFileSync(
    "dist/latentfit.html",
    template.replace(
      /(?:<!-- )?\$(hash|style|scripts|version|families|licences)(?: -->)?/g,
      (_, slot: string) => slots[slot],
    ),
  );
  return metafile;
}
