import { listOf, weightedDraws } from "./random.ts";

const FIRST_NAMES = listOf(`
  Aaliyah, Adrian, Amara, Andre, Anika, Beatriz, Caleb, Camille, Chloe, Dario, Deepa, Diego, Elena, Elias,
  Farah, Felix, Gemma, Grace, Hana, Hugo, Imani, Isaac, Jonah, Julia, Kenji, Lena, Leo, Lucia, Malik, Maya,
  Mei, Nadia, Noah, Nora, Omar, Owen, Priya, Quinn, Rafael, Rosa, Samir, Tessa, Theo, Uma, Victor, Wren,
  Yusuf, Zoe`);

const LAST_NAMES = listOf(`
  Abbott, Acosta, Adeyemi, Bauer, Bennett, Brooks, Castillo, Chen, Cohen, Dalton, Delgado, Dubois, Ellis,
  Fischer, Foster, Gallagher, Gupta, Haddad, Hansen, Hayes, Ibarra, Ito, Jensen, Kaplan, Kim, Kowalski,
  Lambert, Lindgren, Marsh, Mendoza, Moreau, Murphy, Nakamura, Nguyen, Novak, O'Brien, Okafor, Ortiz, Patel,
  Petrov, Quintero, Ramos, Reed, Rossi, Sato, Schultz, Shah, Silva, Sutton, Tanaka, Thornton, Tran, Underwood,
  Vargas, Walsh, Weber, Whitaker, Yang, Young, Zimmer`);

const STREETS = listOf(`
  Alder, Bellwether, Birchwood, Canal, Cedar Hill, Copper, Foundry, Garnet, Harbor, Heron, Juniper, Kestrel,
  Lantern, Larkspur, Meadow, Millrace, Orchard, Quarry, Ridgeline, Sycamore, Tannery, Willow`);

/** Reserved for examples, so that no mail to a demo customer can reach anyone. */
const MAIL_DOMAINS = listOf("example.com, example.com, example.com, example.net, example.org");

/** City, state, postal code, and how many of the customers live there. */
const CITIES = `
  ('Seattle', 'WA', '98103', 130), ('Denver', 'CO', '80205', 105), ('Portland', 'OR', '97214', 90),
  ('Austin', 'TX', '78704', 80), ('Minneapolis', 'MN', '55408', 66), ('Boston', 'MA', '02118', 60),
  ('San Diego', 'CA', '92104', 52), ('Atlanta', 'GA', '30307', 45), ('Nashville', 'TN', '37206', 38),
  ('Salt Lake City', 'UT', '84105', 33), ('Raleigh', 'NC', '27604', 28), ('Pittsburgh', 'PA', '15217', 24),
  ('Madison', 'WI', '53703', 21), ('Sacramento', 'CA', '95816', 18), ('Richmond', 'VA', '23220', 15),
  ('Boise', 'ID', '83702', 13), ('Tucson', 'AZ', '85716', 11), ('Omaha', 'NE', '68104', 9),
  ('Portland', 'ME', '04101', 8), ('Spokane', 'WA', '99203', 7), ('Asheville', 'NC', '28801', 6),
  ('Santa Fe', 'NM', '87505', 5), ('Duluth', 'MN', '55805', 4), ('Burlington', 'VT', '05401', 3),
  ('Missoula', 'MT', '59801', 3), ('Flagstaff', 'AZ', '86001', 2), ('Laramie', 'WY', '82070', 2)`;

const CITY_DRAWS = weightedDraws("city_draws", "select 0 as pool, postal_code as id, weight from cities");

/**
 * `people` are the customers, numbered from 0 in the order that they found the shop. Some share a name;
 * none share an e-mail address.
 *
 * `shopper(topic, n, progress)` is the `person` behind an event that lies `progress`, from 0 to 1, into
 * the history. Newcomers keep arriving, and the earliest customers return most often.
 */
export const PEOPLE = `
  create macro head_count() as greatest(20, round(1500 * demo_scale()))::bigint;
  create macro shopper(topic, n, progress) as
    floor(head_count() * (0.2 + 0.8 * progress) * pow(chance(topic, n), 1.3))::bigint;
  create macro given_name(topic, n) as pick(topic || ' first name', n, ${FIRST_NAMES});
  create macro family_name(topic, n) as pick(topic || ' last name', n, ${LAST_NAMES});

  create table cities as from (values ${CITIES}) as cities(city, state, postal_code, weight);
  ${CITY_DRAWS};

  create table people as
  select
    person,
    given_name('person', person) as first_name,
    family_name('person', person) as last_name,
    lower(first_name || '.' || replace(last_name, '''', '')) || (person + 1)
      || '@' || pick('mail domain', person, ${MAIL_DOMAINS}) as email,
    concat_ws(' ',
      1 + roll('house', person, 2400),
      case when chance('half house', person) < 0.02 then '1/2' end,
      pick('street', person, ${STREETS}),
      pick('street kind', person, ['Street', 'Avenue', 'Road', 'Lane', 'Way'])
    ) as street,
    city,
    state,
    postal_code
  from range(head_count()) as numbers(person)
  join city_draws on slot = draw('city', person)
  join cities on postal_code = id`;
