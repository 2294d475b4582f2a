import { spawnSync } from "node:child_process";
import { chromium } from "playwright-core";

const found = ["chromium", "chromium-browser", "google-chrome"]
  .map((name) => spawnSync("which", [name], { encoding: "utf8" }).stdout?.trim())
  .find(Boolean);

export const hasChromium = Boolean(found);
if (!hasChromium) console.warn("Chromium is not on the PATH, so the tests in a browser are skipped.");

export const launchChromium = () =>
  chromium.launch({
    executablePath: found,
    chromiumSandbox: false,
    args: ["--disable-background-networking", "--disable-component-update", "--disable-gpu", "--no-pings"],
  });
