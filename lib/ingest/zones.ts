/** Time zones as exports name them. */
import { OTHER_WINDOWS_ZONES, RAILS_ZONES, WINDOWS_ZONES } from "./zone_names.ts";

/** Patterns and their replacements, which turn a zone's name in lower case into its key in `zonesByKey`. */
export const ZONE_KEY_REWRITES: readonly { pattern: string; replacement: string }[] = [
  { pattern: String.raw`^\((?:utc|gmt)[^)]*\) ?|^(?:[a-z_]+/)+|,.*$`, replacement: "" },
  // Without its ending, the Windows name of London's zone would pass for UTC.
  { pattern: "^gmt (?:standard|daylight) time$", replacement: "london" },
  { pattern: "(?: standard| daylight| summer)? time", replacement: "" },
  { pattern: "_", replacement: " " },
];

const keyOf = (name: string): string =>
  ZONE_KEY_REWRITES.reduce(
    (key, { pattern, replacement }) => key.replaceAll(new RegExp(pattern, "g"), replacement),
    name.trim().toLowerCase(),
  );

let zones: Map<string, string> | undefined;

/** Every known zone, under its city and under its names in Rails and Windows. */
export function zonesByKey(): ReadonlyMap<string, string> {
  if (zones) return zones;
  zones = new Map([["utc", "UTC"], ["gmt", "UTC"]]);
  for (const zone of Intl.supportedValuesOf("timeZone")) zones.set(keyOf(zone), zone);
  for (const [zone, names] of Object.entries(RAILS_ZONES)) {
    for (const name of names) zones.set(keyOf(name), zone);
  }
  for (const [name, zone] of Object.entries(WINDOWS_ZONES)) zones.set(keyOf(name), zone);
  for (const [name, zone] of Object.entries(OTHER_WINDOWS_ZONES)) zones.set(keyOf(name), zone);
  return zones;
}

/**
 * The IANA zone for an IANA, Rails or Windows name, spelled as the settings spell it. An abbreviation such as
 * PST names no zone, since it holds for only part of the year.
 */
export function zoneNamed(text: string): string | undefined {
  const name = text.trim();
  const ianaZone = name.includes("/") ? resolved(name) : undefined;
  const zone = zonesByKey().get(keyOf(name));
  return ianaZone ?? (zone && resolved(zone));
}

function resolved(timeZone: string): string | undefined {
  try {
    return new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

/** Abbreviations in their commonest meaning, by hours ahead of UTC. */
const ABBREVIATIONS: Record<string, string> = {
  "-10": "hst",
  "-9": "akst hdt",
  "-8": "pst akdt",
  "-7": "mst pdt",
  "-6": "cst mdt",
  "-5": "est cdt cot pet",
  "-4": "ast edt clt",
  "-3.5": "nst",
  "-3": "adt art brt clst uyt",
  "-2.5": "ndt",
  "-2": "brst",
  "0": "wet wez",
  "1": "cet mez bst west wesz wat",
  "2": "cest mesz eet oez sast cat",
  "3": "eest oesz msk trt eat idt",
  "4": "gst",
  "5": "pkt",
  "5.5": "ist",
  "5.75": "npt",
  "7": "ict wib",
  "8": "awst hkt sgt myt pht wita",
  "9": "jst kst wit",
  "9.5": "acst",
  "10": "aest",
  "10.5": "acdt",
  "11": "aedt",
  "12": "nzst",
  "13": "nzdt",
};

/** What an abbreviation means instead in a file whose own zone uses it. */
const LOCAL_MEANINGS = [
  { abbreviation: "ast", hours: 3, zones: /^Asia\/(Riyadh|Kuwait|Qatar|Bahrain|Baghdad|Aden)$/ },
  { abbreviation: "bst", hours: 6, zones: /^Asia\/Dhaka$/ },
  { abbreviation: "cst", hours: 8, zones: /^Asia\/(Shanghai|Taipei|Macau)$/ },
  { abbreviation: "cst", hours: -5, zones: /^America\/Havana$/ },
  { abbreviation: "cdt", hours: -4, zones: /^America\/Havana$/ },
  { abbreviation: "ist", hours: 1, zones: /^Europe\/Dublin$/ },
  { abbreviation: "ist", hours: 2, zones: /^Asia\/Jerusalem$/ },
  { abbreviation: "pst", hours: 8, zones: /^Asia\/Manila$/ },
];

/** How many minutes each abbreviation, in lower case, is ahead of UTC in a file of the zone. */
export function abbreviationsIn(zone: string): Map<string, number> {
  const minutes = new Map<string, number>();
  for (const [hours, abbreviations] of Object.entries(ABBREVIATIONS)) {
    for (const abbreviation of abbreviations.split(" ")) minutes.set(abbreviation, Number(hours) * 60);
  }
  for (const { abbreviation, hours, zones } of LOCAL_MEANINGS) {
    if (zones.test(zone)) minutes.set(abbreviation, hours * 60);
  }
  return minutes;
}
