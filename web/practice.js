// Serves the site on loopback, with a relay that holds an account whose stolen key was replaced.

import { rescue } from "./tests/programs.js";
import { projectPath, realRelay, webServer } from "./tests/servers.js";

process.on("SIGINT", () => process.exit());
setInterval(() => {}, 60_000);
const [site, relay] = await Promise.all([webServer(projectPath("target/web/site")), realRelay()]);
const { link } = await rescue(relay, site.url);
console.log(
  `A practice account was robbed, and has moved. Its link for followers:\n\n${link}\n\nThe companion for a phone, in practice mode:\n\n${site.url}companion/#practice\n\nStop with Ctrl-C.`,
);
