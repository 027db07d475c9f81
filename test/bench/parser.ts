export { parse } from "../../server/src/syntax/source";
