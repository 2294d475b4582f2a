import { expect, test } from "vitest";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { SingleItem } from "../../src/likelihood/single-item.ts";
import { drawFrom, supportOf } from "../../src/likelihood/support.ts";
import { randomStream } from "../../src/random.ts";
import { countAt } from "../../src/simulation/counts.ts";

test.each([
  ["poisson", [0]],
  ["negbin", [0, 0.3]],
  ["negbin", [0, 2]],
  ["zip", [0, 0.3]],
])("the short way draws the count that the whole %s distribution does", (name, own) => {
  const [family, random] = [BUILT_IN.get(name), randomStream(1)];
  const item = new SingleItem(family).setParameters(own);
  let short = 0;
  for (let k = 0; k < 400; k++) {
    item.point[0] = 10 * random.uniform() - 3;
    const quantile = random.uniform();
    const count = countAt(item, quantile);
    if (count === undefined) continue;
    short++;
    expect(count).toBe(drawFrom(supportOf(item, family, 0), quantile));
  }
  expect(short).toBeGreaterThan(200);
});
