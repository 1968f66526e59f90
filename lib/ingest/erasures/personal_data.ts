/** What a source says about the people in its datasets. Erasing follows from this alone. */
import type { Settings } from "../../workspace/settings.ts";
import type { FileSource } from "../dataset.ts";
import type { FileProfile } from "../deliveries.ts";

/** Inputs are given by name. Every column that no input reads counts as personal too. */
export interface PersonalData {
  /** The input with the customer's id. */
  customer?: string;
  /** The input with an id that several customers share if they are one person. */
  person?: string;
  email?: string;
  /** The whole name and its parts, of which a file may have either. */
  name?: { whole?: string; parts?: readonly string[] };
  /** Whether a customer without an id or an address of their own is known by their name. */
  isKnownByName?: boolean;
  /** Whether an id that looks like a phone number is taken for one, since no column could confirm it. */
  mayBeKnownByPhone?: boolean;
  /** Inputs that identify something of the customer's, such as an order, each with what that thing is called. */
  owns?: Record<string, string>;
  /** Inputs that refer to such a thing. A row that names no customer belongs to its owner. */
  belongsTo?: Record<string, string>;
  /** The personal inputs that no figure needs. */
  details?: readonly string[];
  /** Personal inputs that must stay different where they differ, as those of a key must. */
  distinct?: readonly string[];
  /** Inputs of which only a part is personal, each with a pattern whose first group stays. */
  partly?: Record<string, string>;
  /** An input that holds a JSON list of `{key, value}`, and the keys whose values stay. */
  pairs?: { input: string; kept: readonly string[] };
  /** Whether a row that names no customer belongs to anyone whose address it holds. */
  followsMentions?: boolean;
  /** Where its ids hold, if not in all of its source or feed. */
  scope?: string;
}

/** Gives nothing for a dataset that is not about customers. */
export type PersonalDataOf = (
  dataset: string,
  profile: FileProfile,
  settings: Settings,
) => PersonalData | undefined;

export interface ErasableSource extends FileSource {
  personalData?: PersonalDataOf;
}

export const byDataset = (declared: Record<string, PersonalData>): PersonalDataOf => (dataset) =>
  declared[dataset];
