import { expect, test } from "vitest";
import { latentfit } from "../support/command.ts";

const overview = latentfit(["--help"]).stdout;
const commands = /^Commands:\n(.*?)\n\n/ms.exec(overview)[1].match(/(?<=^ {2})(?!help)[a-z]+/gm);

test("--help lists the commands, and shows how to start", () => {
  expect(commands).toEqual(
    expect.arrayContaining(["fit", "score", "compare", "dif", "simulate", "page", "generate", "verify"]),
  );
  expect(overview).toMatch(/^Examples:\n {2}latentfit fit /m);
});

test.each(commands)("%s --help has examples, which use only its own flags", (command) => {
  const { status, stdout } = latentfit([command, "--help"]);
  const [usage, examples = ""] = stdout.split("\nExamples:\n");
  const own = examples.match(new RegExp(`latentfit ${command}\\b[^|\\n]*`, "g")) ?? [];
  expect(status).toBe(0);
  expect(own.length).toBeGreaterThan(0);
  const flags = usage.match(/(?<=^ {2}(-\w, )?)--[a-z-]+/gm);
  expect((own.join(" ").match(/--[a-z-]+/g) ?? []).filter((flag) => !flags.includes(flag))).toEqual([]);
});
