#!/usr/bin/env node
process.argv.splice(2, 0, "ar");
require("./passloom.js");
