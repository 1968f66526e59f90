/** Keeps e-mail addresses out of the report pages. */
import { digest } from "../workspace/digest.ts";
import type { Notebook } from "./notebook.ts";

/** A chart may have cut an address short. */
const ADDRESS =
  /(?<![\p{L}\p{N}._%+-])[\p{L}\p{N}._%+-]+@+(?:[\p{L}\p{N}-]+(?:\.[\p{L}\p{N}-]+)+…?|[\p{L}\p{N}.-]*…)/gu;

/** The notebook with a mark in place of each e-mail address in its outputs. Different addresses keep different marks. */
export function withoutAddresses(notebook: Notebook): Notebook {
  const salt = crypto.randomUUID();
  const mask = (_: string, value: unknown): unknown =>
    typeof value === "string" && value.includes("@")
      ? value.replaceAll(ADDRESS, (address) => `(e-mail ${digest(salt, address).slice(0, 4)})`)
      : value;
  const cells = notebook.cells.map((cell) =>
    cell.cell_type === "code" ? { ...cell, outputs: JSON.parse(JSON.stringify(cell.outputs, mask)) } : cell
  );
  return { ...notebook, cells };
}
