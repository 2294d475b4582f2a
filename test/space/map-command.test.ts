import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { mapPage } from "../../src/space/map/page.ts";
import { mapSvg } from "../../src/space/map/svg.ts";
import { mapView } from "../../src/space/summary.ts";
import { latentfit } from "../support/command.ts";
import { textOf } from "../support/fits.ts";

const folder = mkdtempSync(join(tmpdir(), "latentfit-map-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("the command of docs/maps.md, bundled and minified, writes the same bytes as the library's source", () => {
  const [command] = /(?<=^latentfit )space .*/m.exec(textOf("docs/maps.md"));
  const words = command.replace("--bootstrap 200", "--bootstrap 20").split(" ");
  const run = latentfit([...words.map((word) => (word.startsWith("map.") ? join(folder, word) : word)), "--json"]);
  expect(run.status, run.stderr).toBe(0);
  const view = mapView(JSON.parse(run.stdout), { title: "Pastimes" });
  const picture = readFileSync(join(folder, "map.svg"), "utf8");
  expect(picture === mapSvg(view)).toBe(true);
  expect(readFileSync(join(folder, "map.html"), "utf8") === mapPage(view)).toBe(true);
  expect(picture.match(/<ellipse data-of/g)).toHaveLength(16);
  expect(picture).toContain("People, by home");
});
