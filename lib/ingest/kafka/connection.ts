import type { BaseOptions } from "@platformatic/kafka";
import { messageOf, TillhouseError, UsageError } from "../../workspace/errors.ts";
import { serverTimeout } from "../../workspace/timeout.ts";

const variable = (name: string): string | undefined => Deno.env.get(`TILLHOUSE_KAFKA_${name}`) || undefined;

const MECHANISMS = ["PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512"] as const;

/** How to reach Kafka: the brokers given, or else those of the environment, with its TLS and SASL variables. */
export function connectionOptions(given?: readonly string[]): BaseOptions {
  const brokers = given ?? variable("BROKERS")?.split(",");
  if (!brokers?.length) {
    throw new UsageError(
      "Name the Kafka brokers, in TILLHOUSE_KAFKA_BROKERS or as events.kafka.brokers in tillhouse.yml.",
    );
  }
  const username = variable("USER");
  const password = variable("PASSWORD");
  const authority = variable("CA");
  const mechanism = MECHANISMS.find((one) => one === (variable("MECHANISM")?.toUpperCase() ?? "PLAIN"));
  if (!mechanism) throw new UsageError(`TILLHOUSE_KAFKA_MECHANISM must be one of ${MECHANISMS.join(", ")}.`);
  return {
    clientId: "tillhouse",
    bootstrapBrokers: brokers.map((broker) => broker.trim()),
    connectTimeout: serverTimeout.seconds * 500,
    requestTimeout: serverTimeout.seconds * 1000,
    retries: 0,
    ...(authority || variable("TLS") === "true") && {
      tls: { rejectUnauthorized: true, ...authority && { ca: Deno.readTextFileSync(authority) } },
      tlsServerName: !brokers.some((broker) => /^[\d.]+:|^\[/.test(broker)),
    },
    ...username && { sasl: { mechanism, username, password } },
  };
}

/** The client nests its errors, and the innermost says most. */
export function kafkaFailure({ bootstrapBrokers }: BaseOptions, error: unknown): TillhouseError {
  const causes = (one: unknown): string[] => {
    const { errors = [], cause } = one as { errors?: unknown[]; cause?: unknown };
    const inner = [...errors, ...cause ? [cause] : []];
    return inner.length > 0 ? inner.flatMap(causes) : [messageOf(one)];
  };
  return new TillhouseError(
    `Kafka at ${bootstrapBrokers.join(", ")} failed: ${[...new Set(causes(error))].join("; ")}`,
    { cause: error },
  );
}
