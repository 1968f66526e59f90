import type { Context } from "../engine/sql.ts";
import type { ModelColumn } from "../model/model.ts";
import { graph } from "../warehouse/graph.ts";
import { UsageError } from "../workspace/errors.ts";
import { suggest } from "../workspace/suggest.ts";

/** One ray of a star: a column of a fact table, and the dimension whose key it holds. */
export interface Reference {
  fact: string;
  column: string;
  /** What the column says about the fact. */
  description: string;
  dimension: string;
  /** The dimension's key column. */
  key: string;
}

/** The references that a table declares, which are also those that each build checks. */
export function referencesOf(fact: string, context: Context): Reference[] {
  const nodes = graph(context);
  const node = nodes.find(({ name }) => name === fact);
  if (!node) {
    const names = nodes.map(({ name }) => name);
    throw new UsageError(`Tillhouse declares no table named ${fact}. ${suggest(fact, names)}`);
  }
  return Object.entries<ModelColumn>(node.columns).flatMap(([column, { description, references }]) =>
    references ? [{ fact, column, description, dimension: references.name, key: references.key[0] }] : []
  );
}
