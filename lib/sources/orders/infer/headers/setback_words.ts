/** The words for a sale that was cancelled or returned, as parts of patterns for headers and for values. */

/** How a word starts that speaks of cancelling, whether or not that has happened. */
export const CANCEL_STEM = "(?:cancel|void|storn|an+ul|geannuleerd)";

/** The same for a refund. */
export const REFUND_STEM = "(?:refund|erstatt|rembours|reembols|devol|rimbors)";

/** A whole word that says that it has happened, unlike "Cancellable". */
export const CANCELLED_WORD =
  "(?:cancell?ed|void|voided|storniert|annul[eé]e?|(?:cancelad|anulad|annullat)[oa]s?|geannuleerd)";

/** In India, a parcel that is sent back undelivered is "RTO", for return to origin. */
export const RETURNED_WORD = "(?:returned|refunded|rto(?![a-z]))";
