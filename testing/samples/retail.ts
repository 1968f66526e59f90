/** For tests: small retail files. */

const SALE = {
  transaction_date: "2026-1-5",
  transaction_id: "t1",
  customer_id: "1",
  customer_fname: "Ada",
  customer_lname: "Okafor",
  customer_email: "ada@example.com",
  sales_agent_id: "1",
  branch_id: "1",
  product_id: "1",
  product_name: "Mug",
  product_category: "Kitchen",
  offer_1: "",
  offer_2: "",
  offer_3: "",
  offer_4: "",
  offer_5: "",
  units: "1",
  unit_price: "10.00",
  is_online: "no",
  payment_method: "Cash",
  shipping_address: "",
};

export type Sale = Partial<Record<keyof typeof SALE, string | number>>;

/** The lines of a sales file, each sale being a plain one with some fields changed. */
export function salesFile(...sales: Sale[]): string[] {
  return [Object.keys(SALE).join(), ...sales.map((sale) => Object.values({ ...SALE, ...sale }).join())];
}

export const branchesFile = (...rows: string[]): string[] => ["branch_id,location", ...rows];

/** Branch 1 and agent 1. */
export const MASTERS: Record<string, string[]> = {
  "retail/branches.csv": branchesFile("1,Leeds"),
  "retail/sales_agents.csv": ["sales_person_id,name,hire_date", "1,Ines Duarte,2020-6-3"],
};
