/** A service on a free port for one benchmark or test, whose variables are set while it runs. */
import { SERVICES } from "./list.ts";
import { Host } from "./service.ts";

export interface TestService extends AsyncDisposable {
  env: Record<string, string>;
  host: Host;
  /** Starts it again after `host.down`. */
  up(): Promise<unknown>;
}

/** Sets environment variables until it is disposed of. */
export function withEnv(env: Record<string, string>): Disposable {
  const before = Object.keys(env).map((name) => [name, Deno.env.get(name)] as const);
  for (const [name, value] of Object.entries(env)) Deno.env.set(name, value);
  return {
    [Symbol.dispose](): void {
      for (const [name, value] of before) {
        value === undefined ? Deno.env.delete(name) : Deno.env.set(name, value);
      }
    },
  };
}

export async function startService(name: string): Promise<TestService> {
  const host = new Host(await Deno.makeTempDir({ prefix: `tillhouse-${name}-` }));
  await Deno.chmod(host.folder, 0o755);
  const up = (): Promise<Record<string, string>> => host.up(SERVICES[name].start);
  return {
    env: await up(),
    host,
    up,
    async [Symbol.asyncDispose]() {
      await host.down("SIGKILL");
      await Deno.remove(host.folder, { recursive: true });
    },
  };
}
