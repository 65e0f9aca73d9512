import { job } from "./job.js";
import * as library from "./library.js";

export default {
  async fetch(request) {
    const form = await request.formData();
    const prints = await Promise.all(["mark", "print"].map((name) => form.get(name).arrayBuffer()));
    return Response.json({ result: await job(library, ...prints) });
  },
};
