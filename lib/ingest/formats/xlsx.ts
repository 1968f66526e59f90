import type { CellObject, ParsingOptions, WorkBook } from "@e965/xlsx";
import { messageOf } from "../../workspace/errors.ts";
import { checkColumnCount, checkRecordLength, damaged, Refusal } from "../refusal.ts";
import type { Extract, Hints } from "./extract.ts";
import { findHeader, HEADER_SEARCH_ROWS, type HeaderRow } from "./header_row.ts";
import { spool, type SpooledRow } from "./spool.ts";
import { checkedWorkbook } from "./xlsx_archive.ts";
import { type Calendar, cellText } from "./xlsx_cells.ts";

/** A worksheet's rows that are not blank. */
interface Sheet {
  name: string;
  rows: { line: number; cells: (CellObject | undefined)[] }[];
}

const RAW_CELLS: ParsingOptions = {
  dense: true,
  cellNF: true,
  cellText: false,
  cellHTML: false,
  sheetStubs: true,
};

/** Reads one sheet of a workbook, through a copy. A row's line is its number in the sheet. */
export async function readXlsx(path: string, hints: Hints): Promise<Extract | undefined> {
  const { book, calendar } = await openWorkbook(path);
  const sheets = book.SheetNames.map((name): Sheet => ({
    name,
    rows: ((book.Sheets[name]?.["!data"] ?? []) as CellObject[][]).flatMap((cells, at) =>
      cells.some((cell) => cellText(cell, calendar).trim() !== "") ? [{ line: at + 1, cells }] : []
    ),
  }));
  const sheet = chooseSheet(sheets, calendar, hints);
  if (!sheet?.rows.length) return undefined;
  const { headers, skip } = headerOf(sheet, calendar, hints);
  const rows = sheet.rows.slice(skip);
  const width = rows.reduce((most, { cells }) => Math.max(most, widthOf(cells, calendar)), headers.length);
  checkColumnCount(width);
  const columns = Array.from({ length: width }, (_, at) => at);
  const hasText = columns.map((at) => rows.some(({ cells }) => cells[at]?.t === "s" && cells[at].v !== ""));

  function* batches(): Generator<SpooledRow[]> {
    for (let start = 0; start < rows.length; start += 1000) {
      yield rows.slice(start, start + 1000).map(({ line, cells }) => {
        const fields = columns.map((at) => {
          const text = cellText(cells[at], calendar);
          // Among text, the number 1.234 could be taken for a thousand and more; 1.2340 cannot.
          return hasText[at] && cells[at]?.t === "n" && /^-?\d+\.\d{3}$/.test(text) ? `${text}0` : text;
        });
        checkRecordLength(fields.reduce((sum, { length }) => sum + length, 0), line);
        return { line, fields };
      });
    }
  }
  return {
    ...await spool(batches(), hints.scratch, () => width),
    headers: columns.map((at) => headers[at] ?? ""),
    nativeNumbers: columns.filter((at) => !hasText[at]),
    how: { format: "xlsx", sheet: `the sheet "${sheet.name}"` },
  };
}

async function openWorkbook(path: string): Promise<{ book: WorkBook; calendar: Calendar }> {
  const { bytes, isUncalculated } = await checkedWorkbook(path);
  const { read, SSF } = await import("@e965/xlsx");
  let book: WorkBook;
  try {
    book = read(bytes, { ...RAW_CELLS, cellFormula: isUncalculated });
  } catch (error) {
    throw damaged("xlsx", messageOf(error));
  }
  // The library leaves out a sheet that it cannot parse.
  const lost = book.SheetNames.find((name) => !book.Sheets[name]);
  if (lost !== undefined) throw damaged("xlsx", `the sheet "${lost}" cannot be read`);
  const formats = new Map<string, boolean>();
  // A format such as [h]:mm shows a duration.
  const isDate = (format: string): boolean => SSF.is_date(format) && !/\[(h+|m+|s+)\]/i.test(format);
  const calendar: Calendar = {
    is1904: Boolean(book.Workbook?.WBProps?.date1904),
    isDateFormat: (format) => formats.getOrInsertComputed(format, isDate),
  };
  return { book, calendar };
}

function chooseSheet(sheets: readonly Sheet[], calendar: Calendar, hints: Hints): Sheet | undefined {
  const listed = (some: readonly Sheet[]): string => some.map(({ name }) => JSON.stringify(name)).join(", ");
  const { options: { sheet: wanted }, source } = hints;
  const fix = `Set ${source}.sheet in tillhouse.yml to the one to read.`;
  if (wanted !== undefined) {
    const named = sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase());
    if (named) return named;
    throw new Refusal(`it has no sheet ${JSON.stringify(wanted)}, only ${listed(sheets)}.\n${fix}`);
  }
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  if (filled.length <= 1) return filled[0];
  const known = filled.filter((sheet) => headerOf(sheet, calendar, hints).known >= 2);
  if (known.length === 1) return known[0];
  throw new Refusal(`several of its sheets hold data: ${listed(filled)}.\n${fix}`);
}

function headerOf({ rows }: Sheet, calendar: Calendar, hints: Hints): HeaderRow {
  const top = rows.slice(0, HEADER_SEARCH_ROWS);
  const width = Math.max(...top.map(({ cells }) => widthOf(cells, calendar)));
  return findHeader(
    top.map(({ cells }) => Array.from({ length: width }, (_, at) => cellText(cells[at], calendar))),
    hints,
  );
}

/** Cells that have a style but no value do not count. */
const widthOf = (cells: readonly (CellObject | undefined)[], calendar: Calendar): number =>
  cells.findLastIndex((cell) => cellText(cell, calendar) !== "") + 1;
