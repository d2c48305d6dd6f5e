// Lets `npm start` and `npm test` be the first command typed in a fresh clone.
// It is plain JavaScript because nothing is installed yet.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const { bin, dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const names = Object.keys({ ...dependencies, ...devDependencies });

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!names.every((name) => existsSync(`node_modules/${name}/package.json`))) {
  run("npm ci --include=dev --no-audit --no-fund");
}
if (!existsSync(bin.anywidth)) run("npm run build");
