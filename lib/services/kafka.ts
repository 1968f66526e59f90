import { join } from "node:path";
import { exists } from "../workspace/files.ts";
import { jarsOf } from "./maven.ts";
import { mustRun } from "../workspace/process.ts";
import { LOOPBACK, type Service } from "./service.ts";

const JARS = ["org.apache.kafka:kafka_2.13:4.4.0", "org.slf4j:slf4j-simple:1.7.36"];

/** One Apache Kafka broker in KRaft mode. Beside its plain port it has one with TLS and SASL, named in `secure.json`. */
export const kafka: Service = async (host) => {
  const java = [
    "java",
    "-Xmx768m",
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-cp",
    join(await jarsOf("kafka", JARS), "*"),
  ];
  const file = (name: string): string => join(host.folder, name);
  const options = { seconds: 120, log: file("setup.log") };
  const address = (name: string): string => `${LOOPBACK}:${host.port(name)}`;
  const plain = address("plain");
  const secure = address("secure");
  const controller = address("controller");
  const isNew = !await exists(file("data/meta.properties"));
  if (isNew) await Deno.writeTextFile(file("password"), crypto.randomUUID(), { mode: 0o600 });
  const password = await Deno.readTextFile(file("password"));
  const settings = {
    "process.roles": "broker,controller",
    "node.id": 1,
    "controller.quorum.voters": `1@${controller}`,
    "controller.listener.names": "CONTROLLER",
    "listeners": `PLAINTEXT://${plain},SASL_SSL://${secure},CONTROLLER://${controller}`,
    "listener.security.protocol.map": "PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
    "log.dirs": file("data"),
    "num.partitions": 4,
    "offsets.topic.replication.factor": 1,
    "offsets.topic.num.partitions": 1,
    "transaction.state.log.replication.factor": 1,
    "transaction.state.log.min.isr": 1,
    "transaction.state.log.num.partitions": 1,
    "group.initial.rebalance.delay.ms": 0,
    "ssl.keystore.location": file("keys.p12"),
    "ssl.keystore.password": password,
    "sasl.enabled.mechanisms": "PLAIN,SCRAM-SHA-512",
    "listener.name.sasl_ssl.plain.sasl.jaas.config":
      `org.apache.kafka.common.security.plain.PlainLoginModule required user_tillhouse="${password}";`,
    "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config":
      "org.apache.kafka.common.security.scram.ScramLoginModule required;",
  };
  await Deno.writeTextFile(
    file("server.properties"),
    Object.entries(settings).map((pair) => pair.join("=")).join("\n"),
    { mode: 0o600 },
  );
  if (isNew) {
    const store = ["-keystore", file("keys.p12"), "-storepass", password, "-alias", "broker"];
    await Deno.remove(file("keys.p12")).catch(() => {});
    await mustRun([
      "keytool",
      "-genkeypair",
      ...store,
      "-keyalg",
      "EC",
      "-validity",
      "3650",
      "-dname",
      "CN=broker",
      "-ext",
      `SAN=ip:${LOOPBACK}`,
    ], options);
    await mustRun(["keytool", "-exportcert", ...store, "-rfc", "-file", file("ca.pem")], options);
    const scram = `SCRAM-SHA-512=[name=tillhouse,password=${password}]`;
    await mustRun([
      ...java,
      "kafka.tools.StorageTool",
      "format",
      "-t",
      "tillhouseLocalClusterA",
      "-c",
      file("server.properties"),
      "-S",
      scram,
    ], options);
  }
  await host.launch("kafka", [...java, "kafka.Kafka", file("server.properties")]);
  await host.awaitLog("kafka", /Kafka Server started/);
  const secureEnv = {
    TILLHOUSE_KAFKA_BROKERS: secure,
    TILLHOUSE_KAFKA_CA: file("ca.pem"),
    TILLHOUSE_KAFKA_USER: "tillhouse",
    TILLHOUSE_KAFKA_PASSWORD: password,
  };
  await Deno.writeTextFile(file("secure.json"), JSON.stringify(secureEnv), { mode: 0o600 });
  return { TILLHOUSE_KAFKA_BROKERS: plain };
};
