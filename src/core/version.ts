/** The version of this package, for reports and saved files. */
export const VERSION = "0.3.0";
