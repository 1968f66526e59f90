/** Ties the outputs below a page's control to it. */
import { type Follower, FOLLOWER_MIME } from "../present/control/follower.ts";
import { CONTROL_MIME } from "../present/control/form.ts";
import { digest } from "../workspace/digest.ts";
import { type Cell, type MimeBundle, type Output, textOf } from "./notebook.ts";
import { jsonScript } from "./render_output.ts";

const SHOWS_DATA = /<(table|dl|ul|svg|img)\b/;
const IMAGES = ["image/svg+xml", "image/png", "image/jpeg"];
const DOES_NOT_FOLLOW = '<p class="th-note th-fixed">This does not follow the period, channel or source.</p>';

/**
 * The cells with the control and its followers as the page's script expects them. Any other figure, chart or table
 * below the control gets a note that it does not follow.
 */
export function withControl(cells: readonly Cell[]): Cell[] {
  const held = new Set<string>();
  let isBelowControl = false;
  const tied = (output: Output): Output[] => {
    if (!("data" in output)) return [output];
    const { data } = output;
    const showing = (html: string): Output => ({ ...output, data: { "text/html": html } });
    if (CONTROL_MIME in data && !isBelowControl) {
      isBelowControl = true;
      return [
        showing(
          `<div class="th-control">${textOf(data["text/html"])}${jsonScript(data[CONTROL_MIME])}</div>`,
        ),
      ];
    }
    if (FOLLOWER_MIME in data) return [showing(followerHtml(data[FOLLOWER_MIME] as Follower, held))];
    return isBelowControl && showsData(data) ? [showing(DOES_NOT_FOLLOW), output] : [output];
  };
  return cells.map((cell) =>
    cell.cell_type === "code" ? { ...cell, outputs: cell.outputs.flatMap(tied) } : cell
  );
}

const showsData = (data: MimeBundle): boolean =>
  "text/html" in data ? SHOWS_DATA.test(textOf(data["text/html"])) : IMAGES.some((type) => type in data);

/** Each input is written where it is first needed, under an id that is then in `held`. */
function followerHtml({ view, html, chart }: Follower, held: Set<string>): string {
  const ids: Record<string, string> = {};
  const scripts: string[] = [];
  for (const [name, input] of Object.entries(view.inputs)) {
    const id = ids[name] = `th-${digest(input)}`;
    if (!held.has(id)) scripts.push(jsonScript(input, id));
    held.add(id);
  }
  return [
    `<div class="th-follower">${jsonScript({ ...view, inputs: ids, spec: chart?.spec })}`,
    `<div class="th-answer">${html}</div><div class="th-chart">${chart?.svg ?? ""}</div></div>`,
    ...scripts,
  ].join("");
}
