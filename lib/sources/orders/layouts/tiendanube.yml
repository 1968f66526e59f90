# Its amounts add up, so arithmetic reads them. A file of one day cannot show that the day comes first.
title: Tiendanube's sales
marks: [
  Número de orden,
  Estado de la orden,
  Subtotal de productos,
  Precio del producto,
  Cantidad del producto,
]
infers_columns: true
date_order: dmy
