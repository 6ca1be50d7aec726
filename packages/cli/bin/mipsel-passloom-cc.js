#!/usr/bin/env node
process.argv.splice(2, 0, "cc", "--target=mipsel");
require("./passloom.js");
