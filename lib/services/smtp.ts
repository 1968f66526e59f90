import { join } from "node:path";
import { pythonWith } from "./python.ts";
import { LOOPBACK, type Service } from "./service.ts";

/** A mail server that delivers nothing: it saves each mail in its folder, as `*.mail`. */
export const smtp: Service = async (host) => {
  const python = await pythonWith("smtp", ["aiosmtpd==1.4.6", "trustme==1.2.1"]);
  const port = `${host.port("smtp")}`;
  const password = crypto.randomUUID();
  const server = join(import.meta.dirname!, "smtp_server.py");
  await host.launch("smtp", [python, server, host.folder, port, password]);
  await host.awaitLog("smtp", /Listening/);
  return {
    TILLHOUSE_SMTP_HOST: LOOPBACK,
    TILLHOUSE_SMTP_PORT: port,
    TILLHOUSE_SMTP_USER: "tillhouse",
    TILLHOUSE_SMTP_PASSWORD: password,
    TILLHOUSE_SMTP_CA: join(host.folder, "ca.pem"),
    TILLHOUSE_MAIL_TO: "owner@example.com",
  };
};
