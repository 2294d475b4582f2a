import { createServer } from "node:http";
import { expect, test } from "vitest";
import inverseGaussian from "../../examples/inverse-gaussian.mjs";
import { fit, readCsv, simulate } from "../../src/index.ts";
import { hasChromium, launchChromium } from "../support/browser.ts";
import { textOf } from "../support/fits.ts";

test.skipIf(!hasChromium)("the library's browser build gives Node's fits, with a family of one's own too", async () => {
  const server = createServer(({ url }, response) => {
    const isScript = /^\/[\w-]+\.js$/.test(url);
    response.writeHead(200, { "content-type": isScript ? "text/javascript" : "text/html" });
    response.end(isScript ? textOf(`dist/browser${url}`) : "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await launchChromium();
  try {
    const families = [inverseGaussian];
    const own = { model: textOf("examples/inverse-gaussian-model.txt"), families };
    const times = await simulate({
      model: textOf("examples/inverse-gaussian-population.txt"),
      families,
      n: 200,
      seed: 1,
    });
    const lsat7 = textOf("examples/lsat7.csv");
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate('import("/index.js").then((library) => { globalThis.latentfit = library; })');
    const got = await page.evaluate(
      async ([text, rows, options]) => {
        const { fit, generateFitter, readData, report, InputError } = globalThis.latentfit;
        const data = await readData(new TextEncoder().encode(text));
        const result = await fit(data, { frequency: "count" });
        const refusal = await generateFitter({ model: "F =~ item1..item5", data }).catch((error) => error);
        return {
          logLiks: [result.logLik, (await fit(rows, options)).logLik],
          html: await report(result, data),
          refusal: refusal instanceof InputError && refusal.message,
        };
      },
      [lsat7, times, own],
    );
    expect(got.logLiks[0]).toBeCloseTo((await fit(readCsv(lsat7), { frequency: "count" })).logLik, 6);
    expect(got.logLiks[1]).toBeCloseTo((await fit(times, own)).logLik, 6);
    expect(got.html).toContain("item5");
    expect(got.refusal).toContain("latentfit generate");
  } finally {
    server.close();
    await browser.close();
  }
});
