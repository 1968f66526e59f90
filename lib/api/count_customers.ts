import { openSession } from "../pipeline/session.ts";
import { Shop } from "./shop.ts";

/** Counts the customers of the running pipeline's shop. The result is kept for a later notebook of this kernel. */
export async function countCustomers(): Promise<void> {
  const control = await new Shop(await openSession({})).control();
  await control.customers();
}
