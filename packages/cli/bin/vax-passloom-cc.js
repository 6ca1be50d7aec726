#!/usr/bin/env node
process.argv.splice(2, 0, "cc", "--target=vax");
require("./passloom.js");
