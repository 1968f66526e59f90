import type { Message } from "./messages.ts";
import { type ErrorOutput, type MimeBundle, type Output, textOf } from "./notebook.ts";

/** The outputs that a later `update_display_data` may replace, from any cell of the notebook. */
export type Displays = Map<string, { data: MimeBundle }[]>;

/** Gives a listener that turns one cell's messages into its `outputs`, as a Jupyter front end does. */
export function collectInto(outputs: Output[], displays: Displays): (message: Message) => void {
  let clearBeforeNext = false;

  function add(output: Output): void {
    if (clearBeforeNext) outputs.length = 0;
    clearBeforeNext = false;
    // The kernel's error overtakes output that is still in its queue.
    const end = outputs.length - (outputs.at(-1)?.output_type === "error" ? 1 : 0);
    const last = outputs[end - 1];
    if (output.output_type === "stream" && last?.output_type === "stream" && last.name === output.name) {
      last.text += output.text;
    } else outputs.splice(end, 0, output);
  }

  return ({ type, content }) => {
    const data = (content.data ?? {}) as MimeBundle;
    const metadata = { ...content.metadata as object };
    const displayId = (content.transient as { display_id?: string } | undefined)?.display_id;
    switch (type) {
      case "stream":
        return add({ output_type: type, name: textOf(content.name), text: textOf(content.text) });
      case "error":
        return add(errorOutput(content));
      case "execute_result":
        return add({ output_type: type, data, metadata, execution_count: Number(content.execution_count) });
      case "display_data": {
        const output = { output_type: type, data, metadata };
        if (displayId) displays.set(displayId, [...displays.get(displayId) ?? [], output]);
        return add(output);
      }
      case "update_display_data":
        return displays.get(displayId ?? "")?.forEach((output) => output.data = data);
      case "clear_output":
        clearBeforeNext = content.wait === true;
        if (!clearBeforeNext) outputs.length = 0;
    }
  };
}

/** The error in an `error` message or a failed reply. */
export function errorOutput({ ename, evalue, traceback }: Message["content"]): ErrorOutput {
  const lines = Array.isArray(traceback) ? traceback.map(String) : [];
  return { output_type: "error", ename: textOf(ename), evalue: textOf(evalue), traceback: lines };
}
