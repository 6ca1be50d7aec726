#!/usr/bin/env node
process.argv.splice(2, 0, "cc");
require("./passloom.js");
