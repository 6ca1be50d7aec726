#!/usr/bin/env node
// npm links a command only if its file exists at install time, which is before the build.
import("../dist/bundle/main.js").catch((error) => {
  const isUnbuilt = error.code === "ERR_MODULE_NOT_FOUND";
  console.error(`passloom: error: ${isUnbuilt ? "it is not built yet; run 'npm run build'" : error.message}`);
  process.exitCode = 1;
});
