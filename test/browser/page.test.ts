import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { estimatesCsv, fit, loadFit, readCsv, readData } from "../../src/index.ts";
import { hasChromium, launchChromium } from "../support/browser.ts";
import { pathOf, textOf } from "../support/fits.ts";

const HOSTILE = "<img src=x onerror=alert(1)></script>";
const lsat7 = textOf("examples/lsat7.csv");
const file = pathToFileURL(pathOf("dist/latentfit.html")).href;

describe.skipIf(!hasChromium)("the static page", () => {
  const served = [];
  const server = createServer(({ url }, response) => {
    served.push(url);
    response.writeHead(200, { "content-type": "text/html", "access-control-allow-origin": "*" });
    response.end(url === "/" ? textOf("dist/latentfit.html") : "");
  });
  let browser = null;
  let host = "";
  beforeAll(async () => {
    browser = await launchChromium();
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    host = `http://127.0.0.1:${server.address().port}/`;
  });
  afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
  afterAll(async () => {
    server.close();
    await browser?.close();
  });

  async function visit(url = file) {
    const page = await browser.newPage();
    page.setDefaultTimeout(100_000);
    const [requests, faults] = [[], []];
    page.context().on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push("a dialog") && dialog.dismiss());
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.goto(url);
    const choose = async (name, content) => {
      await page.setInputFiles("#file", { name, mimeType: "", buffer: Buffer.from(content) });
      await page.locator("#status:empty").waitFor({ state: "attached" });
    };
    const fitted = async () => {
      await page.click("#fit");
      await page.locator("#status:text-matches('^(Converged|The )'), #fit-error:visible").first().waitFor();
      return page.textContent("#status");
    };
    const save = async (name) => {
      const [download] = await Promise.all([page.waitForEvent("download"), page.click(`text=${name}`)]);
      return readFileSync(await download.path(), "utf8");
    };
    return { page, requests, faults, choose, fitted, save };
  }

  test("fits the LSAT7 example from a file:// address, and saves the library's results", async () => {
    const { page, requests, faults, fitted, save } = await visit();
    await page.click("#example");
    const expected = await fit(readCsv(lsat7), { model: textOf("examples/lsat7.txt"), frequency: "count" });
    expect(await fitted()).toBe(`Converged, with a log-likelihood of ${expected.logLik.toFixed(2)}.`);
    const report = page.frameLocator("iframe");
    expect(await report.locator(".verdict h2").textContent()).toBe("The fit converged");
    await report.locator("a[href='#curves']").click();
    await report.locator("#curves:target svg").first().waitFor();

    expect(loadFit(await save("Save the fit")).logLik).toBeCloseTo(expected.logLik, 6);
    const rounded = (csv) => csv.replace(/-?\d+\.\d+(e-\d+)?/g, (number) => Number(number).toFixed(4));
    expect(rounded(await save("Save the estimates"))).toBe(rounded(estimatesCsv(expected)));
    expect(await save("Save the report")).toMatch(/^<!doctype html>.*Ability/is);

    await page.selectOption("[name=method]", "aghq");
    expect(await page.isVisible("#stale")).toBe(true);
    await page.click("text=More options");
    await page.fill("[name=nodes]", "21");
    // The maximum for Bock and Lieberman's table is -2658.805, by exact integration.
    expect(await fitted()).toBe("Converged, with a log-likelihood of -2658.81.");
    expect(await page.isVisible("#stale")).toBe(false);
    expect({ requests, faults }).toEqual({ requests: [file], faults: [] });
  });

  test("fits a dropped file on a static host, keeps a column's HTML as text, and can make no request", async () => {
    const { page, requests, faults, fitted } = await visit(host);
    const text = lsat7.replace("item1", HOSTILE);
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], "<b>odd.csv"));
      return transfer;
    }, text);
    await page.dispatchEvent("#drop", "drop", { dataTransfer });
    expect(await page.locator("#rows button").first().textContent()).toBe(HOSTILE);
    expect(await page.textContent("#size")).toBe("<b>odd.csv: 32 rows, 6 columns");
    await page.selectOption("[name=frequency]", "count");
    const { logLik } = await fit(readCsv(text), { frequency: "count" });
    expect(await fitted()).toBe(`Converged, with a log-likelihood of ${logLik.toFixed(2)}.`);
    expect(await page.inputValue("#model")).toContain(`F1 =~ \`${HOSTILE}\` + item2 + item3 + item4 + item5\n`);
    const report = page.frameLocator("iframe");
    expect(await report.locator("body:has-text('item5')").textContent()).toContain(HOSTILE);
    expect([await page.locator("img, b").count(), await report.locator("[onerror]").count()]).toEqual([0, 0]);
    expect({ requests, faults }).toEqual({ requests: [host], faults: [] });

    const send = (url) =>
      fetch(url).then(
        () => "sent",
        () => "barred",
      );
    expect(await page.evaluate(send, `${host}page`)).toBe("barred");
    expect(await page.workers().at(-1).evaluate(send, `${host}worker`)).toBe("barred");
    expect(served).toEqual(["/"]);
  });

  test("shows the library's refusals, and fits once they are mended", async () => {
    const { page, choose, fitted } = await visit();
    await choose("ragged.csv", "a,b,c\n1,0,1\n0,1,1\n1,0,1,1,1\n");
    expect(await page.textContent("#data-error")).toMatch(/^ragged\.csv, line 4/);
    expect(await page.isDisabled("#fit")).toBe(true);

    const text = `${lsat7}-99,1,1,0,1,3\n`;
    await choose("lsat7.csv.gz", gzipSync(text));
    await page.selectOption("[name=frequency]", "count");
    await page.fill("#model", "F =~ item1 + itme2");
    await fitted();
    const refusal = await fit(readCsv(text), { model: "F =~ item1 + itme2", modelFile: "Model" }).catch((e) => e);
    expect(await page.textContent("#fit-error")).toBe(refusal.message);

    await page.fill("#model", "F =~ item1..item5");
    await page.fill("[name=missing]", "-99");
    const { logLik } = await fit(readCsv(text), { frequency: "count", missing: [-99] });
    expect(await fitted()).toContain(logLik.toFixed(2));
    expect(await page.isVisible("#fit-error")).toBe(false);
  });

  test("reads Excel, SPSS and Parquet as the library does, and takes a sheet and the long format", async () => {
    const { page, faults, choose, fitted } = await visit();
    const fixture = (name) => readFileSync(pathOf(`test/fixtures/files/${name}`));
    for (const name of ["survey.xlsx", "survey.zsav", "survey-snappy.parquet"]) {
      await choose(name, fixture(name));
      expect(await fitted(), name).toContain((await fit(await readData(fixture(name)))).logLik.toFixed(2));
    }

    await choose("sheets.xlsx", fixture("sheets.xlsx"));
    expect(await page.textContent("#data-error")).toContain("--sheet");
    await page.fill("[name=sheet]", "2");
    await page.press("[name=sheet]", "Tab");
    const { rowCount } = await readData(fixture("sheets.xlsx"), { sheet: 2 });
    await page.locator(`#size:has-text("sheets.xlsx: ${rowCount} rows")`).waitFor();

    await choose("long.csv", "who,what,answer\nA,q1,0\nA,q2,1\nB,q1,1\nB,q2,0\nC,q2,1\n");
    for (const [role, column] of Object.entries({ person: "who", item: "what", response: "answer" }))
      await page.selectOption(`[name=${role}]`, column);
    await page.locator("#size:has-text('long.csv: 3 rows')").waitFor();
    expect(await page.inputValue("#model")).toContain("F1 =~ q1 + q2");
    expect(faults).toEqual([]);
  });

  test("shows a long fit's progress, stops it, and then fits again", async () => {
    const { page, fitted } = await visit();
    await page.click("#example");
    await page.fill("#model", "A =~ item1 + item2\nB =~ item3 + item4\nC =~ item5 + item1");
    await page.selectOption("[name=method]", "ghq");
    await page.click("text=More options");
    await page.fill("[name=nodes]", "40");
    await page.click("#fit");
    await page.locator("#status:has-text('Estimating: iteration')").waitFor();
    await Promise.all([page.workers().at(-1).waitForEvent("close"), page.click("#stop")]);
    expect(await page.textContent("#status")).toBe("Stopped.");
    expect(await page.isVisible("#result")).toBe(false);

    await page.click("#example");
    expect(await fitted()).toMatch(/^Converged/);
  });
});
