#!/usr/bin/env node
process.argv.splice(2, 0, "cc", "--target=d0");
require("./passloom.js");
