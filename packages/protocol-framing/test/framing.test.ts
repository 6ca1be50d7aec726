/** The tests are one file to vitest, so that they share the protocols that they read and compile. */
import "./descriptions.ts";
import "./dialogues.ts";
import "./files.ts";
import "./framers.ts";
import "./headers.ts";
import "./lapf.ts";
import "./routing.ts";
