import { type Part, tablesOf } from "../engine/sql.ts";
import { digest } from "../workspace/digest.ts";
import { definitionOf, loadState, saveState, versionsRead } from "./fingerprint.ts";
import { checksOf, type ModelHead } from "./model.ts";
import type { Node } from "./node.ts";

export interface LookupSpec<Given> extends ModelHead {
  /** A query with a small result, which holds all that `compute` depends on, settings too. */
  given: Part;
  compute(given: Given[]): Promise<object[]>;
  /** Raise it when `compute`, or the library behind it, would give other rows for the same input. */
  edition: number;
}

/**
 * Declares a small table that only a JavaScript library can compute, such as holidays. It keeps its version
 * while `given` finds the same rows, so the models that read it are not rebuilt.
 */
export function lookup<Given>(spec: LookupSpec<Given>): Node {
  return {
    ...spec,
    kind: "model",
    checks: checksOf(spec),
    reads: (context) => tablesOf(spec.given, context),
    async build({ store, fullRefresh }) {
      const before = fullRefresh
        ? undefined
        : await loadState<{ asked: string; answered: string }>(store, spec, "built");
      const definition = digest(definitionOf(spec, spec.given, store.context), spec.edition);
      const asked = digest(definition, await versionsRead(store, spec.given));
      const given = asked === before?.asked ? undefined : await store.rows<Given>(spec.given);
      const answered = given
        ? digest(definition, given.map((row) => JSON.stringify(row)).sort())
        : before!.answered;
      if (answered !== before?.answered) await store.replaceRows(spec, await spec.compute(given!));
      await saveState(store, spec, "built", { asked, answered });
      return answered === before?.answered ? "unchanged" : "built";
    },
  };
}
