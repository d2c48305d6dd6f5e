// `anywidth playground`
import { spawn } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Command, InvalidArgumentError, Option } from "commander";
import { causeOf } from "../../runtime/system/errors.ts";
import { showPath } from "../../runtime/system/files.ts";
import { builtFile, PLAYGROUND_FILE, packageRoot } from "../../runtime/system/layout.ts";
import { writeFileAtomically } from "../../runtime/system/write.ts";
import { UsageError } from "./errors.ts";

interface Options {
  readonly out?: string;
  readonly port?: number;
  readonly open: boolean;
}

const LOOPBACK = "127.0.0.1";
const BUILDER = join(packageRoot, "scripts", "playground.ts");
const MARK = '<meta name="generator" content="anywidth playground">';

const EXAMPLES = `
Examples:
  $ anywidth playground
  $ anywidth playground --out site`;

function port(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 0 to 65535.");
}

function read(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new UsageError(`${showPath(file)}: ${causeOf(error)}`);
  }
}

/** A package ships the page. A checkout builds it now, since its ordinary rebuild does not. */
async function currentPage(): Promise<Buffer> {
  if (existsSync(BUILDER)) {
    await (await import(pathToFileURL(builtFile(BUILDER)).href)).buildPlayground();
  }
  return read(PLAYGROUND_FILE);
}

async function writeInto(folder: string): Promise<void> {
  if (folder === "") throw new UsageError("--out needs the name of a folder");
  const file = join(folder, "index.html");
  if (
    existsSync(file) &&
    !(statSync(file).isFile() && read(file).subarray(0, 500).includes(MARK))
  ) {
    throw new UsageError(
      `${showPath(file)}: it is there already, and is not a playground; move it, or choose another folder`,
    );
  }
  writeFileAtomically(file, await currentPage());
  process.stdout.write(`wrote ${showPath(file)}\n`);
}

/** The address is printed too, so it does no harm if there is no browser. */
function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };
  spawn(openers[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

async function serve({ port = 0, open }: Options): Promise<void> {
  const page = await currentPage();
  const server = createServer(({ method, url = "" }, response) => {
    if (!/^\/(?:index\.html)?(?:\?|$)/.test(url)) response.writeHead(404).end();
    else if (method !== "GET" && method !== "HEAD") {
      response.writeHead(405, { allow: "GET, HEAD" }).end();
    } else response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(page);
  });
  await new Promise<void>((resolve, reject) => {
    server.once("error", (error: NodeJS.ErrnoException) => {
      const cause = error.code === "EADDRINUSE" ? "it is in use" : causeOf(error);
      reject(new UsageError(`cannot listen on port ${port}: ${cause}`));
    });
    server.listen(port, LOOPBACK, resolve);
  });
  const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  process.stdout.write(`The playground is at ${url}\nPress Ctrl-C to stop.\n`);
  if (open && process.stdout.isTTY) openInBrowser(url);
}

export const command: Command = new Command("playground")
  .description("try rules in a web page, which runs the engine in the browser")
  .option("--out <folder>", "write the page there as index.html, for any static host")
  .addOption(
    new Option("--port <n>", `the port on ${LOOPBACK} (default: a free one)`)
      .argParser(port)
      .conflicts("out"),
  )
  .option("--no-open", "do not open a browser")
  .addHelpText("after", EXAMPLES)
  .action((options: Options) =>
    options.out === undefined ? serve(options) : writeInto(options.out),
  );
