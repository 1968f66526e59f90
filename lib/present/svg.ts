/** Draws a chart without a browser. Vega is slow to import, so this file is loaded on demand. */
import * as vega from "vega";
import { compile, type TopLevelSpec } from "vega-lite";

/** Widths in ems, a little over Helvetica's. Anything else is taken to be a full square. */
const WIDTHS: [RegExp, number][] = [
  [/\p{M}/u, 0],
  [/[ijl.,:;'|!Ift /]/, 0.29],
  [/[r()[\]-]/, 0.35],
  [/[mwMW%@…]/, 0.96],
  [/(?=\p{Lu})[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]|&/u, 0.74],
  [/[ -~\p{sc=Latin}\p{Sc}–]/u, 0.57],
  [/[\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Arabic}\p{sc=Hebrew}]/u, 0.66],
];

interface TextItem {
  fontSize?: number;
  fontWeight?: string | number;
  limit?: number;
}

function textWidth({ fontSize = 11, fontWeight, limit }: TextItem, text: unknown): number {
  let ems = 0;
  for (const letter of String(text ?? "")) {
    ems += WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? 1.05;
  }
  const width = ems * fontSize * (fontWeight === "bold" || Number(fontWeight) >= 600 ? 1.1 : 1);
  return limit && limit > 0 ? Math.min(width, limit) : width;
}

// Without a canvas Vega takes every letter to be 0.8 em wide, which leaves wide, uneven margins.
(vega as unknown as { textMetrics: { width: typeof textWidth } }).textMetrics.width = textWidth;

export const toVega = (spec: TopLevelSpec): vega.Spec => compile(spec).spec;

export async function renderSvg(spec: vega.Spec): Promise<string> {
  const failures: unknown[] = [];
  const offline = (url: string): Promise<never> => Promise.reject(new Error(`A chart cannot load ${url}.`));
  const view = new vega.View(vega.parse(spec), {
    renderer: "none",
    loader: { ...vega.loader(), load: offline },
    // Vega logs what goes wrong, and would carry on to draw half a chart.
    logger: vega.logger(vega.Warn, undefined, (_method, level, details) => {
      failures.push(
        ...level === "ERROR" ? details : [...details].filter((detail) => detail instanceof Error),
      );
    }),
  });
  try {
    const svg = await view.toSVG();
    if (failures.length > 0) throw failures[0];
    // XML forbids control characters, and one in a label would blank the whole image.
    return svg.replaceAll(/[\p{Cc}\ufffe\uffff]/gu, " ");
  } finally {
    view.finalize();
  }
}
