// The library and the command, for Node. Loading one file in place of hundreds is most of the start-up time.
import { execFileSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";

/** Libraries that only `await import` may reach. */
const HEAVY = /node_modules\/(@observablehq\/plot|linkedom|read-excel-file|sav-reader|hyparquet[^/]*|fflate)\//;

const node: BuildOptions = {
  bundle: true,
  platform: "node",
  mainFields: ["module", "main"],
  target: "node20",
  external: ["nerdamer", "ts-morph", "tsx", "canvas"],
  logLevel: "warning",
};

/** An ES module has no `require`, so a CommonJS library gets Node's modules by `import`. */
const builtins: Plugin = {
  name: "builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:)?[a-z_/]+$/ }, ({ path, kind, importer }) => {
      if (kind !== "require-call" || !isBuiltin(path)) return undefined;
      // commander loads this only for subcommands in other executables, and that takes 5 ms.
      const unused = importer.includes("commander") && path.endsWith("child_process");
      return { path: unused ? "none" : path, namespace: "builtin" };
    });
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: path === "none" ? "" : `import builtin from "${path}"; module.exports = builtin;`,
    }));
  },
};

const split = { ...node, format: "esm", splitting: true, metafile: true, plugins: [builtins] } satisfies BuildOptions;

/** The chunks that load whenever these do. */
function loadedWith(roots: string[], { outputs }: Metafile): Set<string> {
  const chunks = new Set(roots);
  for (const chunk of chunks) {
    for (const { path, kind, external } of outputs[chunk].imports)
      if (kind === "import-statement" && !external) chunks.add(path);
    const heavy = Object.keys(outputs[chunk].inputs).find((input) => HEAVY.test(input));
    if (heavy) throw new Error(`${roots[0]} would load ${heavy} at the start. Reach it by \`await import\`.`);
  }
  return chunks;
}

/** Less to parse, and a stack trace still has its names. */
const compact = { minifyWhitespace: true, lineLimit: 200 };

/** Bundles built chunks again, and leaves all others where they are. */
const joining = (chunks: string[], moved = (path: string): string => path): BuildOptions => ({
  ...node,
  format: "esm",
  allowOverwrite: true,
  ...compact,
  plugins: [
    {
      name: "joining",
      setup(bundler) {
        bundler.onResolve({ filter: /./ }, ({ path, kind }) =>
          kind === "entry-point" || chunks.includes(`dist/chunks/${basename(path)}`)
            ? undefined
            : { path: moved(path), external: true },
        );
      },
    },
  ],
});

/** The chunks that index.js starts with are joined in core.js, and each stays behind as a list of names from there. */
export async function buildLibrary(): Promise<Metafile> {
  const { metafile } = await build({
    ...split,
    entryPoints: ["src/index.ts"],
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    ...compact,
  });
  const [index, ...chunks] = loadedWith(["dist/index.js"], metafile);
  const names = (chunk: string, rename: (own: string, joined: string) => string): string =>
    `export { ${metafile.outputs[chunk].exports.map((name) => rename(name, `${name}_${chunks.indexOf(chunk)}`))} }`;
  const contents = chunks.map((chunk) => `${names(chunk, (own, joined) => `${own} as ${joined}`)} from "./${chunk}";`);
  await build({
    ...joining(chunks),
    stdin: { contents: contents.join("\n"), resolveDir: "." },
    outfile: "dist/chunks/core.js",
  });
  for (const chunk of chunks)
    writeFileSync(chunk, `${names(chunk, (own, joined) => `${joined} as ${own}`)} from "./core.js";\n`);
  await build({
    ...joining(chunks, (path) => path.replace("./core.js", "./chunks/core.js")),
    entryPoints: [index],
    outfile: index,
  });
  return metafile;
}

/**
 * The command is split at every `await import`. The chunks that it starts with are joined into one script, whose
 * bytecode is cached. Each of the others is a CommonJS file in parts/, which takes the joined ones from the launcher.
 */
export async function buildCommand(): Promise<Metafile> {
  const { metafile, outputFiles } = await build({
    ...split,
    entryPoints: ["src/cli/main.ts"],
    outdir: ".",
    write: false,
  });
  const sources = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  const smallKernels = [...sources.keys()].filter((chunk) => {
    const { entryPoint } = metafile.outputs[chunk];
    return entryPoint?.startsWith("generated/kernels/") && statSync(entryPoint).size <= 15_000;
  });
  const joined = loadedWith(["main.js", ...smallKernels], metafile);
  const parts = [...sources.keys()].filter((chunk) => !joined.has(chunk));
  const partFile = (chunk: string): string => chunk.replace(/js$/, "cjs");

  const chunks = (inScript: boolean): Plugin => ({
    name: "chunks",
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\// }, ({ path, kind }) => {
        const chunk = basename(path);
        if (kind === "entry-point" || (inScript && joined.has(chunk))) return { path: chunk, namespace: "chunk" };
        if (joined.has(chunk) || kind === "import-statement") return { path: chunk, namespace: "copy" };
        return { path: `${inScript ? "./parts" : "."}/${partFile(chunk)}`, external: true };
      });
      bundler.onResolve({ filter: /\.cjs$/, namespace: "copy" }, ({ path }) => ({ path, external: true }));
      bundler.onLoad({ filter: /./, namespace: "chunk" }, ({ path }) => ({ contents: sources.get(path) }));
      // Names are copied once, since a getter for each would slow the kernels. No module exports a `let`.
      bundler.onLoad({ filter: /./, namespace: "copy" }, ({ path }) => {
        const from = joined.has(path)
          ? `require("../cli.cjs").chunks["${path}"]`
          : `require("../parts/${partFile(path)}")`;
        const names = metafile.outputs[path].exports.map(
          (name, at) => `const _${at} = chunk.${name}; export { _${at} as ${name} };`,
        );
        return { contents: `const chunk = ${from}; ${names.join(" ")}` };
      });
    },
  });
  const commonJs: BuildOptions = {
    ...node,
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    minify: true,
    supported: { "dynamic-import": false },
  };
  const lent = [...joined].filter((chunk) =>
    parts.some((part) => metafile.outputs[part].imports.some(({ path }) => path === chunk)),
  );
  await Promise.all([
    build({
      ...commonJs,
      entryPoints: parts.map((part) => `./${part}`),
      outdir: "dist/parts",
      plugins: [chunks(false)],
    }),
    build({
      ...commonJs,
      stdin: {
        contents: `export * from "./main.js";
          ${lent.map((chunk, at) => `import * as _${at} from "./${chunk}";`).join("\n")}
          export const chunks = { ${lent.map((chunk, at) => `"${chunk}": _${at}`)} };`,
      },
      outfile: "dist/command.cjs",
      plugins: [chunks(true)],
      // The launcher runs it as a script, whose value is this function.
      banner: { js: "(function (module, require) {" },
      footer: { js: "})" },
    }),
    build({ ...node, format: "cjs", entryPoints: ["src/cli/launch.ts"], outfile: "dist/cli.cjs" }),
  ]);
  // The launcher reads a byte as a character, which is quicker. esbuild escapes all but regular expressions.
  const escaped = readFileSync("dist/command.cjs", "utf8").replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  writeFileSync("dist/command.cjs", escaped);
  execFileSync(process.execPath, ["dist/cli.cjs", "fit", "examples/lsat7.csv", "--frequency", "count"], {
    env: { ...process.env, LATENTFIT_WRITE_CACHE: "1" },
  });
  return metafile;
}
