// Drives the system's Firefox and WebKit, which Playwright cannot. Both take WebDriver's commands.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { eventually } from "./browser.js";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** `send(marionetteName, path, body)` gives a command's value. */
function driver(send, version, close) {
  return {
    version,
    close,
    goto: (url) => send("Navigate", "url", { url }),
    /** Runs a function in the page, and waits for its promise. */
    run: (code, ...args) =>
      send("ExecuteScript", "execute/sync", { script: `return (${code})(...arguments)`, args }),
    perform: (source) => send("PerformActions", "actions", { actions: [source] }),
    screenshot: () => send("TakeScreenshot", "screenshot"),
  };
}

export async function firefox() {
  const [profile, port] = [await mkdtemp(join(tmpdir(), "mas-firefox-")), await freePort()];
  const preferences = { "marionette.port": port, "network.dns.disabled": true };
  const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${value});`);
  await writeFile(join(profile, "user.js"), lines.join("\n"));
  const child = spawn(process.env.FIREFOX, ["--headless", "--marionette", "--profile", profile], {
    stdio: "ignore",
  });
  const socket = await eventually(async () => {
    const attempt = connect(port, "127.0.0.1");
    await once(attempt, "connect");
    return attempt;
  });
  // Marionette frames each message as its length, a colon, and JSON.
  const chunks = socket[Symbol.asyncIterator]();
  let unread = Buffer.alloc(0);
  const receive = async () => {
    const end = () => unread.indexOf(":") + 1 + Number.parseInt(unread.subarray(0, 12), 10);
    while (!unread.includes(":") || unread.length < end())
      unread = Buffer.concat([unread, (await chunks.next()).value]);
    const message = JSON.parse(unread.subarray(unread.indexOf(":") + 1, end()));
    unread = unread.subarray(end());
    return message;
  };
  const send = async (name, _path, body = {}) => {
    const message = JSON.stringify([0, 1, `WebDriver:${name}`, body]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , error, result] = await receive();
    if (error) throw new Error(error.message);
    return result && "value" in result ? result.value : result;
  };
  await receive();
  const { capabilities } = await send("NewSession");
  return driver(send, capabilities.browserVersion, async () => {
    socket.destroy();
    child.kill();
    await once(child, "exit");
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  });
}

export async function webkit() {
  const port = await freePort();
  const child = spawn("WebKitWebDriver", [`--port=${port}`], { stdio: "ignore" });
  const request = async (path, body, method = body ? "POST" : "GET") => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(value.message || value.error);
    return value;
  };
  await eventually(() => request("status"));
  const { sessionId, capabilities } = await request("session", { capabilities: {} });
  const send = (_name, path, body) => request(`session/${sessionId}/${path}`, body);
  return driver(send, capabilities.browserVersion, async () => {
    await request(`session/${sessionId}`, undefined, "DELETE").finally(() => child.kill());
  });
}
