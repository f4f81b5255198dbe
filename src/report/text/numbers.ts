export { counted, grouped } from "../../election/words.ts";
