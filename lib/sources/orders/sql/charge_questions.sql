/*
name: staging.orders_charge_questions
grain: One row per file, currency and product that is named like a charge, and that no setting has named.
into: staging.questions
*/
with sold as (
  select
    source_system,
    _delivery,
    currency,
    product_id,
    product_name,
    sum(assumed_goods) as amount_at_stake
  from silver.sold_products
  group by source_system, _delivery, currency, product_id, product_name
),

-- Most of these words also name goods, as in "postage stamp album", so they must end the name or nearly fill
-- it.
suspects as (
  select
    *,
    feed_setting(source_system, 'charges') as setting
  from sold
  where amount_at_stake > 0
    and matches(
      lower(coalesce(product_name, product_id)),
      '(^|\W)(postage|carriage|freight|fees?|surcharge|commission|gratuity|handling'
      || '|(bank|service|shipping|delivery) (charge|cost)s?'
      || '|(standard|express|flat rate|day|local) (shipping|delivery)'
      || '|versand(kosten)?|porto|\w*geb(ü|ue)hr(en)?|trinkgeld|frais de \w+|pourboire'
      || '|(gastos|costos?) de env[íi]o|propina|frete|taxa de \w+|gorjeta|spese di \w+|mancia'
      || '|verzendkosten|bezorgkosten|fooi)\W*$'
      || '|^(shipping|delivery|tips?|tax|vat|sales tax|livraison|env[íi]o|spedizione|verzending)( \(.*\))?$'
      || '|^(shipping|delivery|postage)( ?[-:] | (and|&) | to )'
      || '|^(env[íi]os?|livraison|spedizione|verzending) '
      || '|^(e-?)?(gift ?(card|voucher|certificate)|(geschenk)?gutschein|carte cadeau|tarjeta (de )?regalo'
      || '|cart[ãa]o presente|buono regalo|cadeau(bon|kaart))s?\W*($|\d)'
    )
)

select
  'orders' as source,
  source_system as feed,
  file,
  'Is "' || substr(coalesce(product_name, product_id), 1, 60) || '" a product or a charge? '
    || 'It counts as a sale. Under ' || setting || ', list "' || substr(product_id, 1, 60)
    || '" as shipping, tax, tip, gift_card or fee, or as goods.' as question,
  amount_at_stake,
  currency,
  setting
from suspects
join bronze.deliveries on delivery = _delivery
