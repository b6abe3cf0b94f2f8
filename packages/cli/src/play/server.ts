/** Serves a site from memory, to this machine alone. No request ever reaches the disk. */
import { once } from "node:events";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { CONTENT_POLICY } from "@dispersive/shared";
import { errorCode, FileError } from "../files/errors.ts";
import type { Site } from "./site.ts";

// In Node 22 an import would also start fetch, which ends the process if `ulimit -v` leaves it no WebAssembly memory.
const { createServer } = process.getBuiltinModule("node:http");

export const USUAL_PORT = 7460;
const ADDRESS = "127.0.0.1";
/** A page elsewhere can point a name of its own at this address. The port is free, so that `ssh -L` may change it. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

function respond(site: Site, { method, url = "", headers }: IncomingMessage, response: ServerResponse): void {
  const send = (status: number, content: string | Uint8Array, path = ""): void => {
    response.writeHead(status, {
      "Content-Type": `${TYPES[extname(path)] ?? "text/plain"}; charset=utf-8`,
      "Content-Length": Buffer.byteLength(content),
      // The names of assets hold a hash of their content.
      "Cache-Control": path.startsWith("assets/") ? "max-age=31536000, immutable" : "no-store",
      "Content-Security-Policy": `${CONTENT_POLICY}; frame-ancestors 'none'`,
      "Cross-Origin-Resource-Policy": "same-origin",
      "X-Content-Type-Options": "nosniff",
      Allow: "GET, HEAD",
    });
    response.end(content);
  };
  const path = url.split("?")[0].replace(/\/$/, "/index.html").slice(1);
  const content = site.get(path);
  if (!OWN_HOST.test(headers.host ?? "")) send(403, `Open this page as ${ADDRESS} or localhost.\n`);
  else if (method !== "GET" && method !== "HEAD") send(405, "This server only serves files.\n");
  else if (content) send(200, content, path);
  else send(404, "There is no such file.\n");
}

const REFUSALS: Readonly<Record<string, string>> = { EADDRINUSE: "it is in use", EACCES: "permission is denied" };

/** Without a port it takes the usual one, or else any that is free. */
export async function serve(site: Site, port?: number): Promise<{ server: Server; url: string }> {
  const server = createServer((request, response) => respond(site, request, response));
  try {
    await once(server.listen(port ?? USUAL_PORT, ADDRESS), "listening");
  } catch (error) {
    const cause = REFUSALS[errorCode(error) ?? ""];
    if (!cause) throw error;
    if (port === undefined) return serve(site, 0);
    throw new FileError(`cannot listen on port ${port}: ${cause}. Give another, or leave out --port.`);
  }
  return { server, url: `http://${ADDRESS}:${(server.address() as AddressInfo).port}/` };
}
