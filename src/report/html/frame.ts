export type { ReportOptions } from "../provenance.ts";
