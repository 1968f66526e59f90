/** Finds the columns of JSON Lines. DuckDB reads every row; only their distinct shapes come here. */
import type { DuckDb } from "../../engine/duckdb/duckdb.ts";
import { checkColumnCount, Refusal } from "../refusal.ts";
import { refuseOnDamage } from "./damage.ts";

export interface JsonField {
  /** The keys that lead to the value. */
  keys: string[];
  isNumber: boolean;
  /** Whether some value is a bare number with a fraction. */
  hasPoint: boolean;
}

/** A key: the types of the plain values seen under it, and the keys of the objects. */
interface Key {
  types: Set<string>;
  inner: Map<string, Key>;
}

const NUMBERS = new Set(["UBIGINT", "BIGINT", "HUGEINT", "DOUBLE"]);
/** DuckDB's name for the shape of `{}`. */
const EMPTY_OBJECT = "JSON";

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
  const root: Key = { types: new Set(), inner: new Map() };
  let columns = 0;
  const add = (key: Key, shape: unknown): void => {
    if (typeof shape === "string" || Array.isArray(shape)) {
      if (shape !== "NULL") key.types.add(Array.isArray(shape) ? "ARRAY" : shape);
      return;
    }
    for (const [name, inner] of Object.entries(shape as object)) {
      if (name.includes("\0")) throw new Refusal(`its key ${JSON.stringify(name)} holds a NUL. Rename it.`);
      if (!key.inner.has(name)) {
        // An object's first key takes the place of the object's own column.
        if (key === root || key.inner.size > 0) checkColumnCount(++columns);
        key.inner.set(name, { types: new Set(), inner: new Map() });
      }
      add(key.inner.get(name)!, inner);
    }
  };
  for await (const rows of shapes.yieldRows()) for (const [shape] of rows) add(root, JSON.parse(`${shape}`));
  const fields = fieldsBelow(root, []);
  checkColumnCount(fields.length);
  return fields;
}

function fieldsBelow(parent: Key, above: string[]): JsonField[] {
  return [...parent.inner].flatMap(([name, key]) => {
    const keys = [...above, name];
    const types = [...key.types];
    const isOnlyObject = key.inner.size > 0 && types.every((type) => type === EMPTY_OBJECT);
    const isNumber = types.length > 0 && types.every((type) => NUMBERS.has(type));
    return [
      ...isOnlyObject ? [] : [{ keys, isNumber, hasPoint: key.types.has("DOUBLE") }],
      ...fieldsBelow(key, keys),
    ];
  });
}
