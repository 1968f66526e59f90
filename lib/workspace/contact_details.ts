/** What a phone number, a user name and a street look like. The patterns mean the same to JavaScript, DuckDB and Spark. */

const anyOf = (...patterns: string[]): string => `(?:${patterns.join("|")})`;

/** Bare digits could as well be an id or an amount, so a number must be written as only phone numbers are. */
export const PHONE: string = anyOf(
  String.raw`\+[1-9](?:[ ()-]{0,2}[0-9]){7,14}`,
  String.raw`\+[1-9][0-9]{0,2}(?:\.[0-9]{1,4}){3,5}`,
  String.raw`(?:1[ -])?\([0-9]{2,5}\) ?[0-9]{3,5}[ .-]?[0-9]{4}`,
  String.raw`(?:1-)?[0-9]{3}-[0-9]{3}-[0-9]{4}`,
  String.raw`[0-9]{3}\.[0-9]{3}\.[0-9]{4}`,
  String.raw`0[1-9][0-9]{1,3}[ /][0-9]{3,4} ?[0-9]{3,5}`,
  String.raw`0[1-9](?:[ .][0-9]{2}){4}`,
);

/** Bare digits as long as a whole phone number. A system's numbers of that length mostly start with 00, 10 or 11. */
export const BARE_PHONE: string = "(?:0[1-9]|1[2-9]|[2-9][0-9])[0-9]{8,10}";

/** Whether a header, or a column's name, says that it holds phone numbers. */
export const isPhoneHeader = (header: string): boolean =>
  /phone|mobile|whatsapp|celular|t[eé]l[eé]fo|(?<![a-z])(tel|cell|handy|fax)(?![a-z])/i.test(header);

/** An id such as `jane.doe` or `jdoe84`, which is often what stands before the @ of its owner's address. */
export const USER_NAME: string = anyOf(
  "[a-zA-Z]+(?:[._+][a-zA-Z]+){1,2}[._]?[0-9]{0,4}",
  "[a-zA-Z]{4,}[._]?[0-9]{1,4}",
);

/** How the ids start that a system has numbered, such as `cust_001`. In lower case. */
export const NUMBERED_ID: string =
  "(?:cus|cust|customer|client|kunde|user|member|guest|buyer|acct|account|agent)[._0-9]";

const HOUSE = "[0-9]{1,5}[A-Za-z]?";

/** The words that end a street's name, and hardly ever a product's, as "Drive" and "Way" do. */
const ENDINGS = [
  "Street",
  "St",
  "Avenue",
  "Ave",
  "Road",
  "Rd",
  "Lane",
  "Ln",
  "Boulevard",
  "Blvd",
  "Crescent",
];
const ENDING = anyOf(...ENDINGS.flatMap((word) => [word, word.toLowerCase(), word.toUpperCase()]));

const STRASSE = String.raw`(?:traße|trasse|traat|tr\.)`;
const WEG = anyOf("weg", "gasse", "allee", "laan");
const RUE = anyOf("[Rr]ue", "[Aa]venue", "[Bb]oulevard", "[Cc]hemin");
const CALLE = anyOf("Calle", "Avenida", "Rua", "Piazza", "Viale");

/** Every street has one of these, which are far quicker to search for than a street is. For JavaScript. */
export const STREET_WORD: string = anyOf(
  ` ${ENDING}(?![a-zA-Z])`,
  STRASSE,
  `${WEG} `,
  ` ${RUE} `,
  `${CALLE} `,
);

/** How a pattern spells the letters of a word. */
interface Alphabet {
  letter: string;
  capital: string;
  /** How many more letters may follow the first. */
  more: string;
}

/** A street with its house number, as English, German, Dutch and the Romance languages write it. */
function streetIn({ letter, capital, more }: Alphabet): string {
  const name = `[${capital}][${letter}-][${letter}-]${more}`;
  const word = `[${letter}0-9][${letter}.-]${more}`;
  return anyOf(
    `${HOUSE},? (?:[0-9]{1,3}[a-z]{2} |[${letter}][${letter}.-]${more} ){1,3}${ENDING}`,
    `${name}(?:[ -]S|s)${STRASSE} ?${HOUSE}`,
    `${name}${WEG} ${HOUSE}`,
    `${HOUSE},? ${RUE}(?: ${word}){1,4}`,
    `${CALLE}(?: ${word}){1,4},? ${HOUSE}`,
  );
}

/** For searching long texts in JavaScript, where words without a limit would take quadratic time. */
export const STREET: string = streetIn({
  letter: String.raw`\p{L}`,
  capital: String.raw`\p{Lu}`,
  more: "{0,30}",
});

/** For SQL. DuckDB writes out each counted repeat of each Unicode class, which takes seconds for every query. */
export const LATIN_STREET: string = streetIn({ letter: "a-zA-ZÀ-ɏ", capital: "A-ZÀ-Þ", more: "*" });
