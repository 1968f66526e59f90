import { escapeHtml } from "../workspace/html.ts";
import { type MimeBundle, textOf } from "./notebook.ts";

export type Markdown = (source: string, attachments?: Record<string, MimeBundle>) => string;

/** Loads a Markdown renderer that leaves raw HTML as text and embeds only images that the notebook holds. */
export async function loadMarkdown(): Promise<Markdown> {
  const { default: MarkdownIt } = await import("markdown-it");
  const parser = new MarkdownIt({ html: false });
  parser.renderer.rules.table_open = () => '<div class="th-scroll"><table class="th-table">';
  parser.renderer.rules.table_close = () => "</table></div>";
  parser.renderer.rules.image = (tokens, index, _options, env) => {
    const address = String(tokens[index].attrGet("src"));
    const alt = escapeHtml(tokens[index].content);
    const attachments = env?.attachments as Record<string, MimeBundle> | undefined;
    const [attached] = Object.entries(attachments?.[address] ?? {});
    const source = escapeHtml(attached ? `data:${attached[0]};base64,${textOf(attached[1])}` : address);
    return source.startsWith("data:")
      ? `<img src="${source}" alt="${alt}">`
      : `<a href="${source}">${alt || source}</a>`;
  };
  return (source, attachments = {}) => {
    const byAddress = Object.entries(attachments).map(([name, image]) => [
      parser.normalizeLink(`attachment:${name}`),
      image,
    ]);
    return parser.render(source, { attachments: Object.fromEntries(byAddress) });
  };
}
