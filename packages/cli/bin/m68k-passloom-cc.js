#!/usr/bin/env node
process.argv.splice(2, 0, "cc", "--target=m68k");
require("./passloom.js");
