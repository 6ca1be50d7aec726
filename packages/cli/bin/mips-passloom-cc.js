#!/usr/bin/env node
process.argv.splice(2, 0, "cc", "--target=mips");
require("./passloom.js");
