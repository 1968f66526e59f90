import { kafka } from "./kafka.ts";
import { postgres } from "./postgres.ts";
import { BUCKET, s3 } from "./s3.ts";
import type { Service } from "./service.ts";
import { smtp } from "./smtp.ts";
import { spark } from "./spark.ts";

/** Each service, with the lines of `tillhouse.yml` that put it to use. */
export const SERVICES: Record<string, { start: Service; settings?: string; note?: string }> = {
  spark: { start: spark, settings: "engine: spark" },
  s3: { start: s3, settings: `landing: s3://${BUCKET}/landing\nlake: s3://${BUCKET}/lake` },
  postgres: { start: postgres, note: "To publish gold there, give the same URL as TILLHOUSE_POSTGRES_URL." },
  kafka: { start: kafka },
  smtp: { start: smtp },
};
