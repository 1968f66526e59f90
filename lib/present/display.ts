/** The method that the Deno kernel calls on the value of a cell. */
export const DISPLAY: unique symbol = Symbol.for("Jupyter.display");

/** One output in several forms, by MIME type. A front end shows the richest that it knows. */
export type MimeBundle = Record<string, unknown>;

/** Something that shows itself as the last expression of a cell. */
export interface Display {
  [DISPLAY](): MimeBundle;
}

export const display = (bundle: MimeBundle): Display => ({ [DISPLAY]: () => bundle });

/** Stands in for a table or chart without data, so that a report leaves it out. */
export const NOTHING: Display = display({});

/** Classes that stop Jupyter from typesetting the text between two dollar amounts as mathematics. */
export const NO_MATH = "tex2jax_ignore mathjax_ignore";
