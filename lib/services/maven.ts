import { join } from "node:path";
import { digest } from "../workspace/digest.ts";
import { messageOf, TillhouseError } from "../workspace/errors.ts";
import { cacheFolder, installOnce } from "./cache.ts";
import { mustRun } from "../workspace/process.ts";

const INSTALL_SECONDS = 20 * 60;

/**
 * Gives a folder with the jars of `artifacts`, each as `group:name:version`, and of what they need. `without`
 * lists `group:name` pairs to leave out; either may be `*`.
 */
export async function jarsOf(
  name: string,
  artifacts: readonly string[],
  without: readonly string[] = [],
): Promise<string> {
  const folder = join(cacheFolder(), "jars", `${name}-${digest(artifacts, without)}`);
  const element = (tag: string, coordinates: string, inner: string = ""): string => {
    const parts = coordinates.split(":").map((part, at) => {
      const key = ["groupId", "artifactId", "version"][at];
      return `<${key}>${part}</${key}>`;
    });
    return `<${tag}>${parts.join("")}${inner}</${tag}>`;
  };
  const exclusions = `<exclusions>${without.map((one) => element("exclusion", one)).join("")}</exclusions>`;
  const required = artifacts.map((one) => element("dependency", one, exclusions));
  const dependencies = `<dependencies>${required.join("")}</dependencies>`;
  await installOnce(folder, async () => {
    await Deno.writeTextFile(
      join(folder, "pom.xml"),
      element("project", `local:${name}:1`, `<modelVersion>4.0.0</modelVersion>${dependencies}`),
    );
    console.error(`Installing ${artifacts.join(", ")} into ${folder}`);
    const goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";
    const options = { seconds: INSTALL_SECONDS, cwd: folder, log: join(folder, "install.log") };
    await mustRun(["mvn", "--batch-mode", goal, "-DincludeScope=runtime", "-DoutputDirectory=."], options)
      .catch((error) => {
        throw new TillhouseError(
          `${name} needs Maven and Java 17 or 21 (on Debian: apt-get install maven default-jdk-headless).\n` +
            messageOf(error),
        );
      });
  });
  return folder;
}
