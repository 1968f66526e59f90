/** Decides which dataset a landing file belongs to. */
import type { Settings } from "../workspace/settings.ts";
import { suggest } from "../workspace/suggest.ts";
import { type Dataset, feedOf, type FileSource } from "./dataset.ts";
import { mapHeaders } from "./headers.ts";
import { Refusal } from "./refusal.ts";

/** The source whose folder the file is in. */
export function sourceOf(file: string, sources: readonly FileSource[]): FileSource {
  const [folder, ...rest] = file.split("/");
  const source = sources.find(({ name }) => name === folder);
  if (source && rest.length > 0) return source;
  const known = sources.map(({ name }) => name);
  throw new Refusal(
    rest.length > 0
      ? `the folder ${folder} belongs to no source. ${suggest(folder, known)}`
      : `it lies directly in the landing folder. Move it into the folder of its source: ${known.join(", ")}.`,
  );
}

/** The dataset whose folder the file is in; or those that its name fits, or its folders' names; or all of the source's. */
export function candidatesFor(file: string, { contracts, datasetOf }: FileSource): readonly Dataset[] {
  if (datasetOf) return contracts;
  const steps = file.split("/").slice(1).reverse();
  const inOwnFolder = contracts.filter(({ dataset }) => steps.length > 1 && steps.at(-1) === dataset);
  const named = [inOwnFolder, ...steps.map((step) => contracts.filter(({ files }) => files.test(step)))];
  return named.find((found) => found.length > 0) ?? contracts;
}

/** The one candidate whose columns the headers fit best; most of the headers must be its own. */
export function chooseDataset(
  file: string,
  headers: readonly string[],
  source: FileSource,
  settings: Settings,
): Dataset {
  const candidates = candidatesFor(file, source);
  if (candidates.length === 1) return candidates[0];
  if (source.datasetOf) {
    const options = source.options(settings, candidates[0].dataset, feedOf(file));
    const named = source.datasetOf(file, headers, options);
    return candidates.find(({ dataset }) => dataset === named)!;
  }
  const fits = candidates.flatMap((dataset) => {
    try {
      const { positions } = mapHeaders(
        dataset,
        headers,
        source.options(settings, dataset.dataset, feedOf(file)),
      );
      return [{ dataset, found: Object.keys(positions).length }];
    } catch (error) {
      if (error instanceof Refusal) return [];
      throw error;
    }
  }).sort((left, right) => right.found - left.found);
  if (fits[0]?.found > headers.length / 2 && fits[0].found !== fits[1]?.found) return fits[0].dataset;
  const quotedHeaders = headers.map((header) => JSON.stringify(header)).join(", ");
  const datasets = source.contracts.map(({ dataset }) => dataset).join(", ");
  throw new Refusal(
    `it fits no one dataset of ${source.name}. Its headers are: ${quotedHeaders}.\n` +
      `Put one of these in its name: ${datasets}.`,
  );
}
