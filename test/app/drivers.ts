// Firefox and WebKitGTK as Debian ships them. Playwright drives only its own builds of these, so each gets WebDriver's
// commands directly: Firefox through Marionette, and WebKitGTK through its driver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { vi } from "vitest";
import { findProgram } from "../support/needs.js";

const PATIENCE = { timeout: 120_000, interval: 250 };
const firefox = findProgram("firefox-esr") ?? findProgram("firefox");
const [webkit, xvfb] = ["WebKitWebDriver", "Xvfb"].map(findProgram);
// Port 0 is any free one. With no name looked up, the browser reaches nothing but the page.
const FIREFOX_PREFERENCES = {
  "marionette.port": 0,
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
};

async function stopAll(...children) {
  for (const child of children.filter(({ exitCode }) => exitCode === null))
    await Promise.all([once(child, "exit"), child.kill()]);
}

/** Marionette's messages are JSON, each after its length and a colon. */
async function* messagesOf(socket) {
  let held = Buffer.alloc(0);
  for await (const chunk of socket) {
    held = Buffer.concat([held, chunk]);
    for (let colon = held.indexOf(":"); colon > 0; colon = held.indexOf(":")) {
      const end = colon + 1 + Number(held.subarray(0, colon));
      if (held.length < end) break;
      yield JSON.parse(held.subarray(colon + 1, end).toString());
      held = held.subarray(end);
    }
  }
}

async function startFirefox(folder, onEnd) {
  const profile = mkdtempSync(join(folder, "firefox-"));
  const lines = Object.entries(FIREFOX_PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`);
  writeFileSync(join(profile, "user.js"), lines.join(""));
  const env = { ...process.env, HOME: profile };
  const child = spawn(firefox, ["--headless", "--marionette", "--no-remote", "--profile", profile], {
    stdio: "ignore",
    env,
  });
  onEnd(() => stopAll(child));
  const portFile = join(profile, "MarionetteActivePort");
  const port = await vi.waitUntil(() => existsSync(portFile) && Number(readFileSync(portFile, "utf8")), PATIENCE);
  const socket = connect(port, "127.0.0.1");
  onEnd(() => socket.destroy());
  const messages = messagesOf(socket);
  await messages.next();
  async function send([name], body) {
    const text = JSON.stringify([0, 1, `WebDriver:${name}`, body]);
    socket.write(`${Buffer.byteLength(text)}:${text}`);
    const [, , error, result] = (await messages.next()).value;
    if (error) throw new Error(`${name}: ${error.error}: ${error.message}`);
    return result?.value;
  }
  await send(["NewSession"], {});
  return send;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function startWebKit(folder, onEnd) {
  const screen = spawn(xvfb, ["-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  onEnd(() => stopAll(screen));
  const [[display], port] = await Promise.all([once(createInterface(screen.stdout), "line"), freePort()]);
  const env = { ...process.env, HOME: folder, DISPLAY: `:${display}` };
  const driver = spawn(webkit, [`--port=${port}`], { stdio: "ignore", env });
  onEnd(() => stopAll(driver));
  async function request(method, path, body) {
    const { value } = await (
      await fetch(`http://127.0.0.1:${port}${path}`, {
        method,
        body: body && JSON.stringify(body),
        signal: AbortSignal.timeout(PATIENCE.timeout),
      })
    ).json();
    if (value?.error) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  await vi.waitFor(() => request("GET", "/status"), PATIENCE);
  const { sessionId } = await request("POST", "/session", { capabilities: {} });
  onEnd(() => request("DELETE", `/session/${sessionId}`));
  return ([, path, method = "POST"], body) =>
    request(method, `/session/${sessionId}${path}`, method === "POST" ? body : undefined);
}

/** The few commands that the tests need, each by its Marionette name and its WebDriver path. */
function commandsOf(send) {
  const run = (script, ...args) =>
    send(["ExecuteScript", "/execute/sync"], { script: `return (${script})(...arguments)`, args });
  const perform = (source) => send(["PerformActions", "/actions"], { actions: [source] });
  return {
    run,
    resize: (width, height) => send(["SetWindowRect", "/window/rect"], { width, height }),
    go: (url) => send(["Navigate", "/url"], { url }),
    screenshot: async () =>
      Buffer.from(await send(["TakeScreenshot", "/screenshot", "GET"], { full: false }), "base64"),
    /** Types into an element. A file input takes a path. */
    async type(selector, text) {
      const [id] = Object.values(await run((css) => document.querySelector(css), selector));
      await send(["ElementSendKeys", `/element/${id}/value`], { id, text });
    },
    press: (...keys) =>
      perform({
        type: "key",
        id: "keys",
        actions: keys.flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value }))),
      }),
    /** With one point, a click. */
    drag(...points) {
      const [first, ...rest] = points.map(([x, y]) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) }));
      const actions = [first, { type: "pointerDown", button: 0 }, ...rest, { type: "pointerUp", button: 0 }];
      return perform({ type: "pointer", id: "mouse", parameters: { pointerType: "mouse" }, actions });
    },
  };
}

/** `onEnd` is given each thing to stop, to be called in the opposite order. */
export const BROWSERS = [
  { name: "Firefox", isThere: !!firefox, needs: "firefox-esr", start: startFirefox },
  { name: "WebKitGTK", isThere: !!(webkit && xvfb), needs: "webkit2gtk-driver and xvfb", start: startWebKit },
].map(({ start, ...browser }) => ({
  ...browser,
  start: async (folder, onEnd) => commandsOf(await start(folder, onEnd)),
}));
