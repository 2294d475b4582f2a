// Excel workbooks (.xlsx), through read-excel-file.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { DataError, listOf, plural, quote, suggest } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { damaged } from "./formats.ts";
import { checkRepeatedHeader, headerIndex, ROWS_TO_SNIFF } from "./header.ts";
import type { ReadOptions } from "./layout.ts";
import { checkCells, checkColumns } from "./sizes.ts";
import { cellOf, type Table, TableBuilder } from "./table.ts";

type Parts = Record<string, Uint8Array>;

interface Sheet {
  name: string;
  path: string;
  hidden: boolean;
}

const WORKBOOK = "xl/workbook.xml";
const RELATIONS = "xl/_rels/workbook.xml.rels";

function unzip(bytes: Uint8Array, file?: string): Parts {
  const sizes = new Map<string, number>();
  unzipSync(bytes, { filter: ({ name, originalSize }) => sizes.set(name, originalSize) && false });
  if (!sizes.has(WORKBOOK))
    throw new DataError(
      sizes.has("content.xml") || sizes.has("xl/workbook.bin") || sizes.has("Index/Document.iwa")
        ? "this is an OpenDocument, binary Excel or Numbers file, which latentfit does not read. Save it as .xlsx or CSV."
        : "this is a zip archive, but not an Excel workbook. Unpack it first.",
      { file },
    );
  const needed = (name: string): boolean =>
    /^xl\/((worksheets|_rels)\/)?[^/]+\.(xml|rels)$/.test(name) && name !== "xl/calcChain.xml";
  const size = [...sizes].reduce((sum, [name, bytes]) => (needed(name) ? sum + bytes : sum), 0);
  if (size > LIMITS.workbookBytes)
    throw new DataError(
      `this workbook unpacks to ${plural(size, "byte")}, and the limit is ${plural(LIMITS.workbookBytes, "byte")}. Save the sheet as CSV.`,
      { file },
    );
  return unzipSync(bytes, { filter: ({ name }) => needed(name) });
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The attributes of each element of a name. */
function elements(xml: Uint8Array, tag: string): Record<string, string>[] {
  const plain = (text: string): string =>
    text.replace(/&(#?)(\w+);/g, (all, numeric, name) =>
      numeric ? String.fromCodePoint(Number(`0${name}`)) : (ENTITIES[name] ?? all),
    );
  return Array.from(
    strFromU8(xml).matchAll(new RegExp(`<(?:\\w+:)?${tag}((?:\\s+[\\w:]+="[^"]*")+)`, "g")),
    ([, list]) =>
      Object.fromEntries(Array.from(list.matchAll(/(\w+)="([^"]*)"/g), ([, key, value]) => [key, plain(value)])),
  );
}

/** The library would read every sheet to list them, and does not say which are hidden. */
function sheetsOf(parts: Parts): Sheet[] {
  const paths = new Map(elements(parts[RELATIONS], "Relationship").map(({ Id, Target }) => [Id, Target]));
  return elements(parts[WORKBOOK], "sheet").map(({ name, id, state = "visible" }) => {
    const target = paths.get(id) ?? "";
    return { name, path: target.startsWith("/") ? target.slice(1) : `xl/${target}`, hidden: state !== "visible" };
  });
}

function chooseSheet(parts: Parts, { sheet, file }: ReadOptions): Sheet {
  const sheets = sheetsOf(parts);
  const startOf = (path: string): string => (path in parts ? strFromU8(parts[path].subarray(0, 1 << 21)) : "");
  const hasCells = ({ path }: Sheet): boolean => /<(\w+:)?(v|is)[ >]/.test(startOf(path));
  if (sheet !== undefined) {
    const named = sheets.find(({ name }) => name.toLowerCase() === String(sheet).toLowerCase());
    const found = (typeof sheet === "string" && named) || sheets[Number(sheet) - 1];
    const names = sheets.map(({ name }) => name);
    if (!found) throw new DataError(`there is no sheet ${quote(sheet)}. ${suggest(String(sheet), names)}`, { file });
    if (!hasCells(found)) throw new DataError(`the sheet ${quote(found.name)} is empty. Choose another.`, { file });
    return found;
  }
  // A sheet with only its first column is a note.
  const isTable = ({ path }: Sheet): boolean => /<(\w+:)?c [^<>]*\br="(?!A\d)[^<>/]*>/.test(startOf(path));
  let choices = sheets.filter(hasCells);
  for (const preferred of [({ hidden }: Sheet) => !hidden, isTable])
    if (choices.some(preferred)) choices = choices.filter(preferred);
  if (choices.length === 1) return choices[0];
  throw new DataError(
    choices.length === 0
      ? "the workbook is empty. It needs a header, and a row for each person."
      : `this workbook has the sheets ${listOf(choices.map(({ name }) => quote(name)))}. Choose one, as in --sheet ${quote(choices[0].name)}.`,
    { file },
  );
}

/** The library fills the rectangle up to the furthest cell with a value, however empty the rest is. */
function checkExtent(xml: string, file: string): void {
  let rows = 0;
  let last = "";
  for (const [, letters, row] of xml.matchAll(/<(?:\w+:)?c [^<>]*?\br="([A-Z]+)(\d+)"[^<>/]*>/g)) {
    rows = Math.max(rows, Number(row));
    if (letters.length > last.length || (letters.length === last.length && letters > last)) last = letters;
  }
  const columns = [...last].reduce((count, letter) => 26 * count + letter.charCodeAt(0) - 64, 0);
  checkColumns(columns, file);
  checkCells(
    rows,
    columns,
    file,
    `Its cells reach column ${last} and row ${rows}. Delete any that lie outside the data, or save the sheet as CSV.`,
    LIMITS.sheetCells,
  );
}

/** The library reads an error, and a formula with no stored result, as an empty cell. Here they become text. */
function withFaultsShown(xml: string): string {
  const shown = xml.replaceAll(' t="e"', ' t="str"');
  if (!/<(\w+:)?f[ >]/.test(shown)) return shown;
  return shown.replace(
    /<((?:\w+:)?)c ([^<>]*)><\1f(?: [^<>]*)?(?:\/>|>([^<]*)<\/\1f>)(<\1v ?\/>|<\1v><\/\1v>)?<\/\1c>/g,
    (cell, prefix: string, attributes: string, formula = "", empty?: string) =>
      empty && attributes.includes('t="str"')
        ? cell
        : `<${prefix}c ${attributes.replace(/\bt="\w+"/, "")} t="str"><${prefix}v>=${formula}</${prefix}v></${prefix}c>`,
  );
}

async function rowsOf(bytes: Uint8Array, options: ReadOptions): Promise<{ rows: unknown[][]; file: string }> {
  const parts = unzip(bytes, options.file);
  const sheets = sheetsOf(parts);
  const { name, path } = chooseSheet(parts, options);
  const file = `${options.file === undefined ? "" : `${options.file}, `}sheet ${quote(name)}`;
  const xml = strFromU8(parts[path]);
  checkExtent(xml, file);
  for (const sheet of sheets) delete parts[sheet.path];
  const repacked = zipSync({ ...parts, [path]: strToU8(withFaultsShown(xml)) }, { level: 0 });
  const only = { sheets: [sheets.findIndex((sheet) => sheet.path === path) + 1], trim: true };
  const [{ data }] = await readWorkbook(repacked.buffer as ArrayBuffer, only);
  return { rows: data, file };
}

export async function readExcel(bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  const { rows, file } = await rowsOf(bytes, options).catch((error) => {
    throw damaged(error, "Excel", options.file);
  });
  const { header, decimal } = options;
  const filled = Array.from(rows.keys()).filter((r) => rows[r].some((cell) => cell !== null));
  const textOf = (r: number): string[] => rows[r].map((cell) => String(cellOf(cell)));
  if (filled.length === 0)
    throw new DataError("the sheet is empty. It needs a header, and a row for each person.", { file });
  const at = header ? header - 1 : filled[headerIndex(filled.slice(0, ROWS_TO_SNIFF).map(textOf), rows[0].length)];
  if (!filled.includes(at))
    throw new DataError("--header names this line, but it is blank or past the end.", { file, line: header });
  const builder = new TableBuilder(textOf(at), {
    file,
    decimal,
    headerLine: at + 1,
    headerStated: header !== undefined,
  });
  builder.reserve(rows.length - at - 1);
  for (let r = at + 1; r < rows.length; r++) builder.add(rows[r].map(cellOf), r + 1);
  return checkRepeatedHeader(builder.finish());
}
