import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { simulate } from "../../src/index.ts";
import { csvLine } from "../../src/report/csv.ts";
import { hasChromium, launchChromium } from "../support/browser.ts";
import { latentfit } from "../support/command.ts";
import { textOf } from "../support/fits.ts";

const folder = mkdtempSync(join(tmpdir(), "latentfit-report-"));
afterAll(() => rmSync(folder, { recursive: true }));
const at = (name) => join(folder, name);
const LSAT = ["fit", "examples/lsat7.csv", "--frequency", "count"];

test("outputs are checked before the fit, and nothing is lost", () => {
  writeFileSync(at("data.csv"), textOf("examples/lsat7.csv"));
  for (const [flags, cause] of [
    [["--report", at("no/fit.html")], "no such file or folder"],
    [["--estimates", at("data.csv")], "also an input"],
    [["--report", at("data.csv")], "also an input"],
    [["--report", at("same"), "--save", `${folder}/./same`], "two outputs"],
  ]) {
    const { status, stdout, stderr } = latentfit(["fit", at("data.csv"), ...flags]);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(cause);
  }
  expect(readdirSync(folder)).toEqual(["data.csv"]);
  expect(readFileSync(at("data.csv"), "utf8")).toBe(textOf("examples/lsat7.csv"));
});

test("a fit that fails still writes its page and estimates, and its JSON stays clean", () => {
  const run = latentfit([
    ...LSAT,
    "--max-iterations",
    "1",
    "--json",
    "--report",
    at("a.html"),
    "--estimates",
    at("a.csv"),
  ]);
  expect(run).toMatchObject({ status: 3, stderr: "" });
  expect(JSON.parse(run.stdout).converged).toBe(false);
  expect(readFileSync(at("a.html"), "utf8")).toContain("<h2>The fit did not converge</h2>");
  expect(readFileSync(at("a.csv"), "utf8")).toMatch(/^table,kind,name,/);
});

test.skipIf(!hasChromium)(
  "in a browser, names stay text, nothing is requested, and all prints",
  { timeout: 60_000 },
  async () => {
    const [image, script, group] = ["<img src=x.png onerror=alert(1)>", "</svg><script>a()</script>", '"><b>é&amp;'];
    const drawn = await simulate({ model: textOf("examples/wellbeing-population.txt"), n: 200 });
    const rows = drawn.c1.map((_, r) => [drawn.c1[r], drawn.c2[r], drawn.c3[r], drawn.c4[r], r % 2 ? group : "plain"]);
    writeFileSync(at("<i>.csv"), [[image, script, "c3", "c4", "<u>"], ...rows].map(csvLine).join(""));
    const run = latentfit([
      "fit",
      at("<i>.csv"),
      "--group",
      "<u>",
      "--report",
      at("b.html"),
      "--estimates",
      at("b.csv"),
    ]);
    expect(run).toMatchObject({ status: 0, stderr: "" });
    // Excel needs the mark to read the accent.
    expect(readFileSync(at("b.csv"), "utf8")).toMatch(/^\uFEFFtable,/);
    expect(readFileSync(at("b.html"), "utf8")).not.toContain(folder);

    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      const [requests, messages] = [[], []];
      page.on("request", (request) => requests.push(request.url()));
      page.on("console", (message) => messages.push(message.text()));
      const address = pathToFileURL(at("b.html")).href;
      await page.goto(address);
      expect(await page.title()).toBe("A model of <i>.csv");
      expect(await page.locator("img, script, u, link, iframe, [onerror], [src]").count()).toBe(0);
      expect((await page.locator("#curves figcaption b").allTextContents()).slice(0, 2)).toEqual([image, script]);
      expect(await page.locator("#diagram text").allTextContents()).toContain(script);
      expect(await page.locator("#groups td").allTextContents()).toContain(group);
      expect(await page.locator(".absent").count()).toBe(0);
      const sizes = await page.locator("svg.plot").evaluateAll((plots) => plots.map((plot) => plot.getBBox().height));
      expect(sizes).toHaveLength(10);
      expect(Math.min(...sizes)).toBeGreaterThan(50);
      expect({ requests, messages }).toEqual({ requests: [address], messages: [] });

      // The policy holds even if markup were to get through.
      const blocked = await page.evaluate(
        () =>
          new Promise((resolve) => {
            document.addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
            document.body.append(Object.assign(new Image(), { src: "beside.png" }));
          }),
      );
      expect(blocked).toBe("img-src");

      await page.emulateMedia({ media: "print" });
      await page.setViewportSize({ width: 688, height: 1000 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(688);
      expect(await page.locator("nav").isVisible()).toBe(false);
    } finally {
      await browser.close();
    }
  },
);
