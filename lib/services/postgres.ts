import { globSync } from "node:fs";
import { dirname, join } from "node:path";
import { messageOf, TillhouseError } from "../workspace/errors.ts";
import { exists } from "../workspace/files.ts";
import { mustRun } from "../workspace/process.ts";
import { installOnce } from "./cache.ts";
import { LOOPBACK, type Service } from "./service.ts";

const PACKAGE = "postgresql=18";
const INSTALL_SECONDS = 20 * 60;

/** Postgres refuses to run as root. */
const USER = Deno.uid() === 0 ? { uid: 65534, gid: 65534 } : {};

/** The folder of the machine's own server programs, if it has any. */
function systemPostgres(): string | undefined {
  const [initdb] = globSync([
    "/usr/lib/postgresql/*/bin/initdb",
    "/usr/pgsql-*/bin/initdb",
    "/{usr,usr/local,opt/homebrew}/bin/initdb",
  ]).sort().reverse();
  return initdb && dirname(initdb);
}

/** Installs conda-forge's build in the service's folder, since another user may not be able to read the cache. */
export async function installedPostgres(folder: string, micromamba: string = "micromamba"): Promise<string> {
  const home = join(folder, "programs");
  const create = [
    "create",
    "--yes",
    "--prefix",
    join(home, "env"),
    "--override-channels",
    "-c",
    "conda-forge",
  ];
  await installOnce(home, async () => {
    console.error(`Installing ${PACKAGE} into ${home}`);
    await mustRun([micromamba, ...create, PACKAGE], {
      seconds: INSTALL_SECONDS,
      log: join(home, "install.log"),
    })
      .catch((error) => {
        throw new TillhouseError(
          "postgres needs PostgreSQL's server programs (on Debian: apt-get install postgresql), or micromamba " +
            `to fetch them from conda-forge.\n${messageOf(error)}`,
          { cause: error },
        );
      });
  });
  return join(home, "env", "bin");
}

/** A Postgres server with a password of its own. Its data stays when it stops. */
export const postgres: Service = async (host) => {
  const programs = systemPostgres() ?? await installedPostgres(host.folder);
  const data = join(host.folder, "data");
  const passwordFile = join(host.folder, "password");
  if (!await exists(join(data, "PG_VERSION"))) {
    await Deno.mkdir(data, { recursive: true, mode: 0o700 });
    await Deno.writeTextFile(passwordFile, crypto.randomUUID(), { mode: 0o600 });
    if (USER.uid) { for (const path of [data, passwordFile]) await Deno.chown(path, USER.uid, USER.gid); }
    await mustRun(
      [
        join(programs, "initdb"),
        "-D",
        data,
        "-U",
        "tillhouse",
        "-E",
        "UTF8",
        "--locale=C",
        "--no-sync",
        "-A",
        "scram-sha-256",
        `--pwfile=${passwordFile}`,
      ],
      { seconds: 120, log: join(host.folder, "initdb.log"), cwd: host.folder, ...USER },
    );
  }
  const port = host.port("postgres");
  await host.launch("postgres", [
    join(programs, "postgres"),
    "-D",
    data,
    "-h",
    LOOPBACK,
    "-p",
    `${port}`,
    "-k",
    "",
  ], USER);
  await host.awaitLog("postgres", /ready to accept connections/);
  const password = await Deno.readTextFile(passwordFile);
  return { TILLHOUSE_CATALOG_URL: `postgres://tillhouse:${password}@${LOOPBACK}:${port}/postgres` };
};
