// Constraints such as "2*l1 - l2 == 0", read as linear forms in a fit's free parameters.
import { InputError, listOf, pointAt, quote, suggest } from "../errors.ts";
import type { ParameterEstimate } from "../inference/estimates.ts";
import type { Fit } from "../result.ts";

/** The constant plus each coefficient times the free parameter of that index. */
export interface LinearForm {
  coefficients: Map<number, number>;
  constant: number;
}

/** It says that the form is zero. */
export interface Constraint extends LinearForm {
  text: string;
}

export type Vocabulary = Map<string, ParameterEstimate[]>;

export const formOf = ({ index, estimate }: ParameterEstimate): LinearForm =>
  index === null ? constantForm(estimate) : { coefficients: new Map([[index, 1]]), constant: 0 };

const constantForm = (constant: number): LinearForm => ({ coefficients: new Map(), constant });

/** a + factor × b */
export function combined(a: LinearForm, factor: number, b: LinearForm): LinearForm {
  const coefficients = new Map(a.coefficients);
  for (const [index, value] of b.coefficients) {
    const sum = (coefficients.get(index) ?? 0) + factor * value;
    if (sum === 0) coefficients.delete(index);
    else coefficients.set(index, sum);
  }
  return { coefficients, constant: a.constant + factor * b.constant };
}

/** Each way to name a parameter. A bare name of one that differs by group has several entries. */
export function vocabularyOf({ parameters, groups }: Pick<Fit, "parameters" | "groups">): Vocabulary {
  const known: Vocabulary = new Map();
  const add = (word: string, parameter: ParameterEstimate): void =>
    void known.set(word, [...(known.get(word) ?? []), parameter]);
  for (const parameter of parameters) {
    const { name, kind, group, label } = parameter;
    for (const spelling of kind === "covariance" ? [name, name.split("~~").reverse().join("~~")] : [name]) {
      add(spelling, parameter);
      for (const each of groups) if (group === null || group === each.name) add(`${spelling}@${each.name}`, parameter);
    }
    if (label !== undefined && !known.has(label)) add(label, parameter);
  }
  return known;
}

/** Where `word` ends if it starts at `from`, or −1. Backticks, and spaces around its operators, are passed over. */
function endOf(word: string, text: string, from: number): number {
  let at = from;
  for (let i = 0; i < word.length; i++, at++) {
    const besideOperator = /[=~|@]/.test(word[i] + (word[i - 1] ?? ""));
    while (text[at] !== word[i] && (text[at] === "`" || (besideOperator && text[at] === " "))) at++;
    if (text[at] !== word[i]) return -1;
  }
  if (text[at] === "`") at++;
  return /^(?:[\p{L}\p{N}_.[]|\s*(?:[@|~]|=~))/u.test(text.slice(at)) ? -1 : at;
}

/** Names may hold any character, so they are found by matching those that the fit has, the longest first. */
export function parseConstraints(text: string, known: Vocabulary): Constraint[] {
  let at = 0;
  let depth = 0;
  function fail(cause: string, from = at, length = 1): never {
    throw new InputError(`in a constraint, ${cause}${pointAt(text, from, length)}`);
  }
  function take(symbol: string): boolean {
    while (text[at] === " " || text[at] === "\t" || text[at] === "\r") at++;
    const found = text.startsWith(symbol, at);
    if (found) at += symbol.length;
    return found;
  }
  function operand(): LinearForm {
    const from = at;
    const [word, end] = [...known.keys()]
      .map((candidate): [string, number] => [candidate, endOf(candidate, text, from)])
      .reduce((best, next) => (next[1] > best[1] ? next : best), ["", -1]);
    const number = /^(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?![\p{L}\p{N}_])/iu.exec(text.slice(from))?.[0];
    if (number && from + number.length >= end) {
      at += number.length;
      return constantForm(Number(number));
    }
    const found = known.get(word);
    if (!found) {
      const stranger = /^(?:`[^`]*`|\s*(?:=~|[~|@]+)\s*|[^\s+*/()=;<>-])+/.exec(text.slice(from))?.[0];
      if (!stranger) fail("expected a parameter or a number.");
      const advice = suggest(stranger.replace(/[\s`]/g, ""), [...known.keys()]);
      fail(`${quote(stranger)} is not a parameter or a label of this fit. ${advice}`, from, stranger.length);
    }
    if (found.length > 1) {
      const choices = listOf(found.map(({ group }) => `${word}@${group}`));
      fail(`${quote(word)} differs by group. Write one of ${choices}.`, from, end - from);
    }
    at = end;
    return formOf(found[0]);
  }
  function factor(): LinearForm {
    const sign = take("-") ? -1 : 1;
    if (!take("(")) return combined(constantForm(0), sign, operand());
    if (++depth > 50) fail("the brackets go more than 50 deep.");
    const inner = sum();
    depth--;
    if (!take(")")) fail("expected a closing bracket.");
    return combined(constantForm(0), sign, inner);
  }
  function product(): LinearForm {
    let form = factor();
    while (take("*") || take("/")) {
      const operator = at - 1;
      const divides = text[operator] === "/";
      const next = factor();
      if (next.coefficients.size > 0 && (divides || form.coefficients.size > 0))
        fail(
          "parameters can be multiplied or divided only by numbers, since the test is of linear constraints.",
          operator,
        );
      if (divides && next.constant === 0) fail("this divides by zero.", operator);
      form =
        next.coefficients.size > 0
          ? combined(constantForm(0), form.constant, next)
          : combined(constantForm(0), divides ? 1 / next.constant : next.constant, form);
    }
    return form;
  }
  function sum(): LinearForm {
    let form = product();
    while (take("+") || take("-")) form = combined(form, text[at - 1] === "-" ? -1 : 1, product());
    return form;
  }

  const constraints: Constraint[] = [];
  while (text.slice(at).trim()) {
    if (take(";") || take("\n")) continue;
    let from = at;
    let left = sum();
    if (!take("==")) fail('expected ==, as in "a == b" or "a == 0".');
    do {
      const middle = at;
      const right = sum();
      const form = combined(left, -1, right);
      if (form.coefficients.size === 0)
        fail("there is nothing to test: the model already fixes or ties these parameters.", from, at - from);
      if (![form.constant, ...form.coefficients.values()].every(Number.isFinite))
        fail("a number is too large.", from, at - from);
      constraints.push({ ...form, text: text.slice(from, at).trim() });
      [left, from] = [right, middle];
    } while (take("=="));
    if (at < text.length && !take(";") && !take("\n"))
      fail("expected +, -, == or the end. Separate constraints with ;.");
  }
  return constraints;
}
