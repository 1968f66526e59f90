/** The months in English, German, French, Spanish, Portuguese, Italian and Dutch, in full and shortened. */
const MONTHS = [
  "jan january januar jän jänner janv janvier ene enero janeiro gen gennaio januari",
  "feb february februar febr fév févr février fev fevr fevrier febrero fevereiro febbraio februari",
  "mar march mär märz mrz maerz mars marzo março marco mrt maart",
  "apr april avr avril abr abril aprile",
  "may mai mayo maio mag maggio mei",
  "jun june juni juin junio junho giu giugno",
  "jul july juli juil juill juillet julio julho lug luglio",
  "aug august aoû août aout ago agosto augustus",
  "sep sept september septembre septiembre set setiembre setembro sett settembre",
  "oct october okt oktober octobre octubre out outubro ott ottobre",
  "nov november novembre noviembre novembro",
  "dec december dez dezember déc décembre decembre dic diciembre dezembro dicembre",
];

/** Each name, in lower case, and its month's number. */
export const MONTH_NUMBERS: ReadonlyMap<string, number> = new Map(
  MONTHS.flatMap((names, at) => names.split(" ").map((name) => [name, at + 1])),
);
