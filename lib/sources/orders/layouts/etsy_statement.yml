# A row is anything that moved the balance. A sale's amount holds the tax and the fees that Etsy collects from the
# buyer, which rows of their own then take from the balance. A refund holds them in the same shares as its sale.
title: Etsy's monthly statement
marks: [Date, Type, Title, Info, Amount, Fees & Taxes, Net]
columns:
  order_id:
    - { header: Title, extract: '#\s*(\d+)' }
    - { header: Info, extract: '#\s*(\d+)' }
  sold_at: Date
  line_total_charged: Amount
  tax: { header: Fees & Taxes, extract: '(\d[\d.,]*)', when: { Type: Tax } }
  fee: { header: Fees & Taxes, extract: '(\d[\d.,]*)', when: { Type: Buyer Fee } }
  currency: Currency
rows:
  - { type: ignore, when: { Type: { is_not: [Sale, Refund, Tax, Buyer Fee] } } }
  - { type: ignore, when: { Type: &collected [Tax, Buyer Fee], Title: { does_not_match: paid by buyer } } }
  - { type: ignore, when: { Type: *collected, Title: { matches: refund } } }
  - { type: ignore, when: { Type: *collected, Info: { does_not_match: "#" } } }
  - type: order
line_parts:
  key_column: order_id
  when: { Type: [Sale, Tax, Buyer Fee], Title: { matches: "#|paid by buyer", does_not_match: refund } }
  sums: [line_total_charged, tax, fee]
values:
  quantity:
    - { value: 0, when: { Type: Refund } }
  status_meaning:
    - { value: return, when: { Type: Refund } }
  tax_included:
    - { value: as_sold, when: { Type: Refund } }
blanks: ["--"]
doubts:
  - when: { Type: [Sale, Refund] }
    question: >-
      A statement's sales and refunds hold the shipping that the buyer paid, and any tax that Etsy did not
      collect. All of that counts as sales. The export of sold order items tells them apart.
    stake: sales
