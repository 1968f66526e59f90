import { weightedDraws } from "./random.ts";

/** Id, name, category, price, popularity, and the month that it sells best in, if it has a season. */
const CATALOGUE = `
  (1, 'Stoneware Mug', 'Kitchen', 14.00, 100, 12),
  (2, 'Cast Iron Skillet', 'Kitchen', 42.50, 44, null),
  (3, 'Pour-Over Coffee Set', 'Kitchen', 36.00, 52, null),
  (4, 'Chef''s Knife', 'Kitchen', 89.00, 22, 12),
  (5, 'Walnut Cutting Board', 'Kitchen', 54.95, 19, null),
  (6, 'Enamel Dutch Oven', 'Kitchen', 149.00, 12, 11),
  (7, 'Linen Tea Towels', 'Kitchen', 18.50, 37, null),
  (8, 'Beeswax Candle', 'Home', 12.95, 84, 12),
  (9, 'Wool Throw', 'Home', 98.00, 30, 1),
  (10, 'Brass Desk Lamp', 'Home', 124.00, 11, 10),
  (11, 'Woven Storage Basket', 'Home', 32.00, 24, null),
  (12, 'Cotton Bath Towel', 'Home', 26.50, 40, null),
  (13, 'Oak Wall Clock', 'Home', 68.00, 6, null),
  (14, 'Merino Socks', 'Apparel', 19.95, 92, 1),
  (15, 'Rain Shell', 'Apparel', 139.00, 26, 4),
  (16, 'Flannel Shirt', 'Apparel', 58.00, 41, 10),
  (17, 'Down Vest', 'Apparel', 119.00, 17, 11),
  (18, 'Straw Sun Hat', 'Apparel', 34.00, 21, 7),
  (19, 'Knit Beanie', 'Apparel', 24.00, 33, 12),
  (20, 'Insulated Bottle', 'Outdoors', 29.95, 88, 7),
  (21, 'Daypack', 'Outdoors', 79.00, 39, 8),
  (22, 'Two-Person Tent', 'Outdoors', 289.00, 10, 6),
  (23, 'Camp Stove', 'Outdoors', 64.50, 14, 6),
  (24, 'Travel Hammock', 'Outdoors', 49.00, 23, 7),
  (25, 'Snowshoes', 'Outdoors', 169.00, 5, 1),
  (26, 'Herb Seed Kit', 'Garden', 16.50, 45, 4),
  (27, 'Pruning Shears', 'Garden', 27.95, 18, 4),
  (28, 'Terracotta Planter', 'Garden', 22.00, 35, 5),
  (29, 'Copper Watering Can', 'Garden', 46.00, 9, 6),
  (30, 'Dot Grid Notebook', 'Stationery', 11.50, 70, 9),
  (31, 'Fountain Pen', 'Stationery', 44.00, 15, null),
  (32, 'Weekly Planner', 'Stationery', 21.00, 20, 1)`;

/** Demand falls with the number of months between a sale and the product's peak. */
const DEMAND = `
  select
    month as pool,
    product_id as id,
    popularity * (0.8 + 0.4 * chance('popularity', product_id))
      * coalesce([1.8, 1.5, 1.1, 0.8, 0.6, 0.45, 0.4][7 - abs(6 - abs(month - peak_month))], 1) as weight
  from products, range(1, 13) as months(month)`;

const PRODUCT_DRAWS = weightedDraws("product_draws", DEMAND);

/** `products` is the catalogue. `product_draws` has one pool per month, from 1 to 12. `usual_units` is a line's quantity. */
export const PRODUCTS = `
  create table products as
  select *, upper(category[1:3]) || '-' || (100 + product_id) as sku
  from (values ${CATALOGUE}) as products(product_id, product_name, category, price, popularity, peak_month);

  create macro usual_units(topic, n, price) as
    1 + floor(pow(chance(topic || ' units', n), 3) * if(price < 30, 6, if(price < 100, 3, 1.5)))::int;

  ${PRODUCT_DRAWS}`;
