// Stage 1: a formula's text becomes a syntax tree. The text is parsed, and never run.

const FORMULA_LIMITS = { characters: 4000, depth: 50 } as const;

/** A fault in a spec, with its place where it has one. */
export class SpecError extends Error {
  readonly place?: Place;
  constructor(message: string, place?: Place) {
    super(message);
    this.place = place;
  }
}

export interface Place {
  text: string;
  offset: number;
}

export type Formula = Place &
  (
    | { kind: "number"; value: number }
    | { kind: "name"; name: string }
    | { kind: "index" | "call" | "operator"; name: string; args: Formula[] }
  );

const TOKEN = /\s*(?:((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[A-Za-z_][\w.]*|\*\*|[=!]==?|[<>]=?|&&|\|\||\S)|$)/y;
const SPELLINGS = new Map([
  ["**", "^"],
  ["===", "=="],
  ["!==", "!="],
]);
/** What to write in place of a habit from R or from print. */
const HINTS = new Map([
  ["=", " Compare with ==."],
  ["&", " Write && for and."],
  ["|", " Write || for or."],
  ["!", " Write factorial(y) for y!."],
  ["\u2212", " That is a typeset minus sign: type - in its place."],
]);
const LEVELS = [["?"], ["||"], ["&&"], ["==", "!=", "<", "<=", ">", ">="], ["+", "-"], ["*", "/"], [], ["^"]];
const UNARY_LEVEL = 6;

export function parseFormula(text: string): Formula {
  if (text.length > FORMULA_LIMITS.characters)
    throw new SpecError(`it has ${text.length} characters, and the limit is ${FORMULA_LIMITS.characters}.`);
  let token = "";
  let offset = 0;
  let end = 0;
  let depth = 0;

  function advance(): void {
    TOKEN.lastIndex = end;
    const found = TOKEN.exec(text)?.[1] ?? "";
    end = TOKEN.lastIndex;
    offset = end - found.length;
    token = SPELLINGS.get(found) ?? found;
  }
  function expected(what: string): never {
    throw new SpecError(`expected ${what}, but found ${token ? `"${token}"` : "the end"}.${HINTS.get(token) ?? ""}`, {
      text,
      offset,
    });
  }
  function expect(wanted: string): void {
    if (token !== wanted) expected(`"${wanted}"`);
    advance();
  }
  function list(close: string): Formula[] {
    const args: Formula[] = [];
    do {
      advance();
      args.push(expression(0));
    } while (token === ",");
    expect(close);
    return args;
  }
  function operand(): Formula {
    const place = { text, offset };
    const first = token;
    if (!/^([-+!(]$|\.?\d|[A-Za-z_])/.test(first)) expected("a number, a name or a bracket");
    advance();
    if (first === "(") {
      const inner = expression(0);
      expect(")");
      return inner;
    }
    if (first === "+") return expression(UNARY_LEVEL);
    if (first === "-" || first === "!")
      return { ...place, kind: "operator", name: first === "-" ? "negate" : "!", args: [expression(UNARY_LEVEL)] };
    if (/^[.\d]/.test(first)) return { ...place, kind: "number", value: Number(first) };
    if (first === "if") throw new SpecError("write a choice as condition ? a : b, or ifelse(condition, a, b).", place);
    const name = first.replace(/^Math\./, "");
    if (token === "[") return { ...place, kind: "index", name, args: list("]") };
    if (token !== "(") return { ...place, kind: "name", name };
    const args = list(")");
    if (name === "ifelse" && args.length === 3) return { ...place, kind: "operator", name: "?", args };
    return { ...place, kind: "call", name, args };
  }
  function expression(lowest: number): Formula {
    if (++depth > FORMULA_LIMITS.depth)
      throw new SpecError(`it is nested more than ${FORMULA_LIMITS.depth} deep.`, { text, offset });
    let left = operand();
    for (;;) {
      const name = token;
      const level = LEVELS.findIndex((operators) => operators.includes(name));
      if (level < lowest) break;
      const place = { text, offset };
      advance();
      const args = [left, expression(name === "?" ? 0 : name === "^" ? UNARY_LEVEL : level + 1)];
      if (name === "?") {
        expect(":");
        args.push(expression(0));
      }
      left = { ...place, kind: "operator", name, args };
    }
    depth -= 1;
    return left;
  }

  advance();
  const formula = expression(0);
  if (token) expected("an operator such as *");
  return formula;
}
