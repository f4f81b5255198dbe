export { isMark, Kind, kindOf } from "../words.ts";
