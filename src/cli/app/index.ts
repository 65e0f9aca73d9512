import { appCommand } from "./app.js";

export const commands = [appCommand];
