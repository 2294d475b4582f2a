// The model language: text to statements.
import { quote, suggest } from "../errors.ts";
import { modelError, type Span, type Token, tokenise } from "./tokens.ts";

/** A name, or with `last` a range of columns. `index` picks a category of an item, or a level of a covariate. */
export interface Reference {
  name: string;
  span: Span;
  last?: { name: string; span: Span };
  index?: number | string;
}

export type Setting = { kind: "fixed"; value: number } | { kind: "free" } | { kind: "label"; label: string };

const PRIORS = ["normal", "lognormal", "beta"] as const;

export interface Prior {
  distribution: (typeof PRIORS)[number];
  args: [number, number];
}

export type Modifier =
  Setting | { kind: "byGroup"; settings: Setting[] } | { kind: "start"; value: number } | ({ kind: "prior" } & Prior);

export interface Term {
  modifiers: Modifier[];
  /** Without one, the term is the constant 1. */
  target?: Reference;
  span: Span;
}

export type Operator = "=~" | "~~" | "~" | "|";

export interface Relation {
  kind: "relation";
  left: Reference[];
  operator: Operator;
  right: Term[];
}

/** A line such as `graded: a b` or `levels: a b = "low" < "high"`. */
export interface Declaration {
  kind: "declaration";
  keyword: string;
  span: Span;
  names: Reference[];
  values: Pick<Token, "kind" | "text" | "span">[];
}

export type Statement = Relation | Declaration;

const UNSUPPORTED = new Map([
  ["==", "To make two parameters equal, give them one label, as in F =~ a*x + a*y."],
  [":=", "Defined parameters are not part of the language. The fit's covariance matrix gives their errors."],
  ["<~", "Write a formative indicator as a regression: F ~ x."],
  ["=", "Loadings are written with =~."],
]);

export function parseModel(text: string, file?: string): Statement[] {
  const tokens = tokenise(text, file);
  let at = 0;
  const peek = (ahead = 0): Token => tokens[Math.min(at + ahead, tokens.length - 1)];
  const sees = (symbol: string, ahead = 0): boolean => peek(ahead).kind === "symbol" && peek(ahead).text === symbol;
  const isName = (): boolean => peek().kind === "name" || peek().kind === "quoted";

  function expected(what: string, advice = ""): never {
    const { kind, text: found, span } = peek();
    throw modelError(
      span,
      `expected ${what}, but found ${kind === "end" ? "the end of the line" : quote(found)}. ${advice}`.trim(),
    );
  }
  function take(symbol: string): boolean {
    const found = sees(symbol);
    if (found) at += 1;
    return found;
  }
  function expect(symbol: string): void {
    if (!take(symbol)) expected(quote(symbol));
  }
  function separated<T>(symbol: string, element: () => T): T[] {
    const elements = [element()];
    while (take(symbol)) elements.push(element());
    return elements;
  }
  function bracketed<T>(element: () => T): T[] {
    expect("(");
    const elements = separated(",", element);
    expect(")");
    return elements;
  }
  function name(): { name: string; span: Span } {
    if (!isName()) expected("a name", peek().kind === "string" ? "A name goes in backticks, not in quotes." : "");
    const { text: found, span } = tokens[at++];
    return { name: found, span };
  }
  function number(): number {
    const sign = take("-") ? -1 : 1;
    if (peek().kind !== "number" || !Number.isFinite(Number(peek().text))) expected("a number");
    return sign * Number(tokens[at++].text) + 0;
  }
  function reference(): Reference {
    const found: Reference = name();
    if (take("..")) found.last = name();
    if (take("[")) {
      found.index = peek().kind === "string" || isName() ? tokens[at++].text : number();
      expect("]");
    }
    return found;
  }
  function setting(): Setting {
    if (!isName()) return { kind: "fixed", value: number() };
    const { kind, text: label } = tokens[at++];
    return kind === "name" && label === "NA" ? { kind: "free" } : { kind: "label", label };
  }
  function prior(): Prior {
    const { name: distribution, span } = name();
    const known = PRIORS.find((candidate) => candidate === distribution);
    if (!known) throw modelError(span, `${quote(distribution)} is not a prior. ${suggest(distribution, [...PRIORS])}`);
    const [first, second, ...more] = bracketed(number);
    if (!(second > 0) || more.length > 0 || (known === "beta" && first <= 0))
      throw modelError(
        span,
        `${known} takes ${known === "beta" ? "two positive shapes" : "a mean and a positive standard deviation"}.`,
      );
    return { distribution: known, args: [first, second] };
  }
  function modifier(): Modifier {
    if (!(isName() && sees("(", 1))) return setting();
    const { name: called, span } = name();
    if (called === "c") return { kind: "byGroup", settings: bracketed(setting) };
    if (called !== "start" && called !== "prior")
      throw modelError(span, `${quote(called)} is not a modifier. ${suggest(called, ["c", "start", "prior"])}`);
    expect("(");
    const found: Modifier = called === "start" ? { kind: "start", value: number() } : { kind: "prior", ...prior() };
    expect(")");
    return found;
  }
  function term(): Term {
    const { span } = peek();
    const modifiers: Modifier[] = [];
    while (sees("*", 1) || sees("-") || (isName() && sees("(", 1))) {
      modifiers.push(modifier());
      expect("*");
    }
    if (peek().kind !== "number") return { modifiers, target: reference(), span };
    if (Number(peek().text) !== 1) expected("a name", "A fixed value goes before one, as in 0.7*x.");
    at += 1;
    return { modifiers, span };
  }
  function value(): Declaration["values"][number] {
    const { span } = peek();
    return peek().kind === "string" || isName() ? tokens[at++] : { kind: "number", text: String(number()), span };
  }
  function declaration(): Declaration {
    const { name: keyword, span } = name();
    expect(":");
    const names = [reference()];
    while (take(",") || take("+") || isName()) names.push(reference());
    return { kind: "declaration", keyword, span, names, values: take("=") ? separated("<", value) : [] };
  }
  function relation(): Relation {
    const left = separated("+", reference);
    const operator = (["=~", "~~", "~", "|"] as const).find(take);
    if (!operator)
      expected(
        "=~, ~~, ~, | or :",
        UNSUPPORTED.get(peek().text) ?? (isName() ? "A name with a space goes in backticks." : ""),
      );
    return { kind: "relation", left, operator, right: separated("+", term) };
  }

  const statements: Statement[] = [];
  for (; at < tokens.length; at++) {
    statements.push(sees(":", 1) ? declaration() : relation());
    if (peek().kind !== "end")
      expected("+ or the end of the line", "A name with a space or a sign in it goes in backticks.");
  }
  return statements;
}
