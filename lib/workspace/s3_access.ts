/** The one reading of the AWS environment variables, which Tillhouse and both engines then share. */
import type { S3Client } from "@aws-sdk/client-s3";
import { UsageError } from "./errors.ts";
import { serverTimeout } from "./timeout.ts";

export interface S3Access {
  endpoint?: string;
  region: string;
  isPathStyle: boolean;
  key: string;
  secret: string;
  token?: string;
}

const first = (...names: string[]): string | undefined =>
  names.map((name) => Deno.env.get(name)).find(Boolean);

export function s3Access(): S3Access {
  const key = first("AWS_ACCESS_KEY_ID");
  const secret = first("AWS_SECRET_ACCESS_KEY");
  if (!key || !secret) {
    throw new UsageError(
      "S3 needs AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, in the environment or in .env.",
    );
  }
  const endpoint = first("AWS_ENDPOINT_URL_S3", "AWS_ENDPOINT_URL");
  if (endpoint && !/^https?:\/\/./.test(endpoint)) {
    throw new UsageError("AWS_ENDPOINT_URL must start with http:// or https://.");
  }
  return {
    endpoint,
    region: first("AWS_REGION", "AWS_DEFAULT_REGION") ?? "us-east-1",
    isPathStyle: (first("AWS_S3_FORCE_PATH_STYLE") ?? `${endpoint !== undefined}`) === "true",
    key,
    secret,
    token: first("AWS_SESSION_TOKEN"),
  };
}

const clients = new Map<string, S3Client>();

export async function s3Client(): Promise<S3Client> {
  const access = s3Access();
  const identity = JSON.stringify([access, serverTimeout.seconds]);
  const { S3Client } = await import("@aws-sdk/client-s3");
  if (!clients.has(identity)) {
    const attempt = serverTimeout.seconds * 1000 / 3;
    const client = new S3Client({
      endpoint: access.endpoint,
      region: access.region,
      forcePathStyle: access.isPathStyle,
      credentials: { accessKeyId: access.key, secretAccessKey: access.secret, sessionToken: access.token },
      maxAttempts: 3,
      requestHandler: { connectionTimeout: attempt, socketTimeout: attempt },
    });
    clients.set(identity, client);
  }
  return clients.get(identity)!;
}
