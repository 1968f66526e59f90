import type { Column, ColumnType } from "./table.ts";

/** Every amount of money has this type. */
export const MONEY = "decimal(18,4)";

type Declare = <const Extra extends object = object>(description: string, extra?: Extra) => Column & Extra;

const columnOf = (type: ColumnType): Declare => (description, extra) => ({ type, description, ...extra! });

export const text: Declare = columnOf("string");
export const integer: Declare = columnOf("int");
export const bigint: Declare = columnOf("long");
export const money: Declare = columnOf(MONEY);
/** An exact number of units, for goods that are sold by weight or time. */
export const quantity: Declare = columnOf("decimal(18,6)");
/** An exact factor, such as an exchange rate. */
export const rate: Declare = columnOf("decimal(18,10)");
/** For statistics only, never for money. */
export const float: Declare = columnOf("double");
export const flag: Declare = columnOf("boolean");
export const date: Declare = columnOf("date");
export const timestamp: Declare = columnOf("timestamp");
