#!/usr/bin/env node
// npm links a command only if its file exists at install time, which is before the build.
try {
  require("../dist/bundle/start.cjs").main(process.argv.slice(2));
} catch (error) {
  const isUnbuilt = error.code === "MODULE_NOT_FOUND";
  console.error(`passloom: error: ${isUnbuilt ? "it is not built yet; run 'npm run build'" : error.message}`);
  process.exitCode = 1;
}
