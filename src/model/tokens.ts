// A model's text, cut into tokens that know their place.
import { ModelError, pointAt, quote } from "../errors.ts";
import { LIMITS } from "../limits.ts";

export interface Span {
  file?: string;
  line: number;
  /** Counted from 0. */
  offset: number;
  length: number;
  /** The whole line. */
  source: string;
}

export interface Token {
  /** A `quoted` name stood in backticks. A statement closes with an `end`. */
  kind: "name" | "quoted" | "number" | "string" | "symbol" | "end";
  text: string;
  span: Span;
}

export function modelError({ file, line, offset, length, source }: Span, cause: string): ModelError {
  return new ModelError(cause + pointAt(source, offset, length), { file: file ?? "model", line, column: offset + 1 });
}

const NAME = /[\p{L}_](?:[\p{L}\p{M}\p{N}_]|\.(?!\.))*/u;
const PATTERNS: [Token["kind"], RegExp][] = [
  ["name", new RegExp(NAME.source, "uy")],
  ["number", /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+]?\d+)?(?![\p{L}\p{N}_])/uy],
  ["symbol", /=~|~~|\.\.|:=|==|<~|[-~|:=<+*(),[\];]/y],
];
const WHOLE_NAME = new RegExp(`^${NAME.source}$`, "u");

/** A name as it is written in a model. */
export const printName = (name: string): string =>
  WHOLE_NAME.test(name) && name !== "NA" && !name.endsWith(".") ? name : `\`${name.replaceAll("`", "``")}\``;

export const printString = (text: string): string => `"${text.replaceAll('"', '""')}"`;

function tokenAt(place: Omit<Span, "length">): Token {
  const { source, offset } = place;
  const mark = source[offset];
  if (mark === "`" || mark === '"' || mark === "'") {
    let close = source.indexOf(mark, offset + 1);
    while (close >= 0 && source[close + 1] === mark) close = source.indexOf(mark, close + 2);
    if (close < 0)
      throw modelError({ ...place, length: 1 }, `this ${mark} is never closed. Close it on the same line.`);
    const text = source.slice(offset + 1, close).replaceAll(mark + mark, mark);
    return { kind: mark === "`" ? "quoted" : "string", text, span: { ...place, length: close + 1 - offset } };
  }
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = offset;
    const text = pattern.exec(source)?.[0];
    if (text) return { kind: text === ";" ? "end" : kind, text, span: { ...place, length: text.length } };
  }
  const advice = /\d/.test(mark)
    ? "A name that starts with a digit goes in backticks."
    : /[‘’“”„–—−˜∼]/.test(mark)
      ? "A word processor may have put it in place of a plain quotation mark, minus or tilde. Type that again."
      : "A name with such a character goes in backticks.";
  throw modelError({ ...place, length: 1 }, `${quote(mark)} cannot stand here. ${advice}`);
}

export function tokenise(text: string, file?: string): Token[] {
  if (text.length > LIMITS.modelCharacters)
    throw new ModelError(
      `the model has ${text.length} characters, and the limit is ${LIMITS.modelCharacters}. Ranges such as a..z make it shorter.`,
      { file },
    );
  const tokens: Token[] = [];
  const isSymbol = (token: Token | undefined, symbols: string[]): boolean =>
    token?.kind === "symbol" && symbols.includes(token.text);
  for (const [i, source] of text.split(/\r\n|\n|\r/).entries()) {
    let offset = 0;
    while (offset < source.length && source[offset] !== "#") {
      if (/\s/.test(source[offset])) {
        offset += 1;
        continue;
      }
      const token = tokenAt({ file, line: i + 1, offset, source });
      // A line that starts with + goes on from the one before, as does any line after one that ends with +.
      if (isSymbol(token, ["+"]) && tokens.at(-1)?.kind === "end") tokens.pop();
      if (token.kind !== "end" || (tokens.length > 0 && tokens.at(-1)?.kind !== "end")) tokens.push(token);
      offset += token.span.length;
    }
    const last = tokens.at(-1);
    if (last && last.kind !== "end" && !isSymbol(last, ["+", "<", ","])) tokens.push(endAfter(last));
  }
  const last = tokens.at(-1);
  return last && last.kind !== "end" ? [...tokens, endAfter(last)] : tokens;
}

const endAfter = ({ span }: Token): Token => ({
  kind: "end",
  text: "",
  span: { ...span, offset: span.offset + span.length, length: 1 },
});
