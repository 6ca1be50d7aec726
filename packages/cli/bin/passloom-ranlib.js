#!/usr/bin/env node
process.argv.splice(2, 0, "ranlib");
require("./passloom.js");
