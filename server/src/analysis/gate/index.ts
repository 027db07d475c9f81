// The one module that decides what may be shown. Text from a file reaches the user only through it, and where it
// cannot tell, it hides.
export { MASK } from "../../values/secrets";
export { secretsInEnvFile, secretsInOtherText } from "./changed-lines";
export { harmlessCommentsIn, harmlessValue, isHarmlessDefault } from "./copies";
export { shownMode } from "./modes";
export { hasShownKey, keyLabel, labelOf, shownKey, shownReadKey, shownReference } from "./names";
export {
  shownCodeComment,
  shownDocumentation,
  shownHeading,
  shownName,
  shownNote,
  shownText,
  shownType,
} from "./notes";
export { coversOf, isInHiddenValue } from "./screen";
export { hasPrivateComments, isSecretKey, isWithheld } from "./secrecy";
export { mayShowSample, shownReading, shownSample, shownValue } from "./values";
