// Serves dist/ and prints its address.

import { serve } from "./server.js";

const chosen = process.env.PORT;
try {
  const { url } = await serve("dist", { port: Number(chosen ?? 8080) }).catch((error) => {
    if (chosen) throw error;
    return serve("dist");
  });
  console.log(`evoscope is running at ${url}`);
} catch (error) {
  console.error(`error: cannot serve on PORT=${chosen}: ${error}`);
  process.exit(2);
}
