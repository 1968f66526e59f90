/** Finds the columns of JSON Lines. DuckDB reads every row; only their distinct shapes come here. */
import type { DuckDb } from "../../engine/duckdb/duckdb.ts";
import { checkColumnCount, LIMITS, Refusal } from "../refusal.ts";
import { refuseOnDamage } from "./damage.ts";

export interface JsonField {
  /** The keys that lead to the value. */
  keys: string[];
  isNumber: boolean;
  /** Whether some value is a bare number with a fraction. */
  hasPoint: boolean;
  /** Where the value is an array of objects, the keys that lead to each value within those. */
  itemKeys: string[][];
}

/** A key: the types of the plain values seen under it, and the keys of the objects. */
interface Key {
  types: Set<string>;
  inner: Map<string, Key>;
  /** The keys within the objects of its arrays, each path as JSON. */
  itemKeys: Set<string>;
}

const NUMBERS = new Set(["UBIGINT", "BIGINT", "HUGEINT", "DOUBLE"]);
/** DuckDB's name for the shape of `{}`. */
const EMPTY_OBJECT = "JSON";

const newKey = (): Key => ({ types: new Set(), inner: new Map(), itemKeys: new Set() });

/** Every value that some row has, in the order in which they first appear. */
export async function findFields(duckdb: DuckDb, path: string): Promise<JsonField[]> {
  const lines = await duckdb.scanFile({ format: "jsonl", path, fields: [] });
  const query = `
    with shapes as (
      select _row, case when _is_object then json_structure(_text) end as shape
      from ${lines}
    )
    select shape
    from shapes
    where shape is not null
    group by shape
    order by min(_row)`;
  const shapes = await refuseOnDamage("JSON", duckdb.result(query));
  const root = newKey();
  let columns = 0;
  const add = (key: Key, shape: unknown): void => {
    if (typeof shape === "string" || Array.isArray(shape)) {
      if (shape !== "NULL") key.types.add(Array.isArray(shape) ? "ARRAY" : shape);
      for (const path of Array.isArray(shape) ? pathsIn(shape[0]) : []) {
        if (key.itemKeys.size < LIMITS.columns) key.itemKeys.add(JSON.stringify(path));
      }
      return;
    }
    for (const [name, inner] of Object.entries(shape as object)) {
      if (name.includes("\0")) throw new Refusal(`its key ${JSON.stringify(name)} holds a NUL. Rename it.`);
      if (!key.inner.has(name)) {
        // An object's first key takes the place of the object's own column.
        if (key === root || key.inner.size > 0) checkColumnCount(++columns);
        key.inner.set(name, newKey());
      }
      add(key.inner.get(name)!, inner);
    }
  };
  for await (const rows of shapes.yieldRows()) for (const [shape] of rows) add(root, JSON.parse(`${shape}`));
  const fields = fieldsBelow(root, []);
  checkColumnCount(fields.length);
  return fields;
}

function pathsIn(shape: unknown): string[][] {
  if (typeof shape !== "object" || Array.isArray(shape)) return [];
  return Object.entries(shape!).flatMap((
    [name, inner],
  ) => [[name], ...pathsIn(inner).map((path) => [name, ...path])]);
}

function fieldsBelow(parent: Key, above: string[]): JsonField[] {
  return [...parent.inner].flatMap(([name, key]) => {
    const keys = [...above, name];
    const types = [...key.types];
    const isOnlyObject = key.inner.size > 0 && types.every((type) => type === EMPTY_OBJECT);
    const isNumber = types.length > 0 && types.every((type) => NUMBERS.has(type));
    const itemKeys = [...key.itemKeys].map((path) => JSON.parse(path));
    return [
      ...isOnlyObject ? [] : [{ keys, isNumber, hasPoint: key.types.has("DOUBLE"), itemKeys }],
      ...fieldsBelow(key, keys),
    ];
  });
}
